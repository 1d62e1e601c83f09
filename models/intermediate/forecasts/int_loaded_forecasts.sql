-- One row an agency's forecast of the total run, by age or in total, preseason or for a week. Size
-- classes, sexes and ages are summed, unless the figure is also given whole. A sum with a blank part is unknown.
with figures as (
    select * from {{ ref('stg_estimates') }}
    where quantity = 'forecast'
    qualify
        row_number() over (
            partition by stock, year, stat_week, method, age, size_class, sex
            order by estimate is null, date desc, load_id desc
        ) = 1
        and count(estimate) over (partition by stock, year, stat_week, method) > 0
),

summed as (
    select
        stock,
        year,
        stat_week,
        age,
        total_age,
        -- The name of one of our own models is not theirs to take.
        if(method in ('sibling_log', 'sibling_linear', 'recent_average', 'ricker'), 'loaded_' || method, method)
            as model,
        if(bool_or(size_class = 'unknown'), 'all', string_agg(distinct size_class, ', ' order by size_class))
            as size_basis,
        {{ sum_if_known('estimate') }} as forecast,
        case when count(*) = 1 then max(se) end as se
    from (
        select * from figures
        qualify rank() over (
            partition by stock, year, stat_week, method, age
            order by estimate is null and size_class = 'all' and sex is null, size_class != 'all', sex is not null
        ) = 1
    )
    group by stock, year, stat_week, age, total_age, method
),

ages as (
    select
        stock,
        year,
        stat_week,
        model,
        case when min(size_basis) = max(size_basis) then max(size_basis) end as size_basis,
        sum(forecast) as sum_of_ages,
        string_agg(age, ', ' order by age) filter (where forecast is null) as blank_ages,
        list(age) as ages,
        list(total_age) as total_ages
    from summed
    where age is not null
    group by stock, year, stat_week, model
),

-- The ages that hold a tenth of the stock's returns, without which a sum is no total.
main_ages as (
    select
        stock,
        age,
        total_age,
        size_basis
    from {{ ref('int_forecast_returns') }}
    where is_fitted
    group by stock, size_basis, is_european, age, total_age
    qualify sum(returns) > 0.1 * sum(sum(returns)) over (partition by stock, size_basis, is_european)
),

omitted as (
    select
        stock,
        year,
        stat_week,
        model,
        string_agg(distinct age, ', ' order by age) as omitted_ages
    from ages
    inner join main_ages using (stock, size_basis)
    where not (
        list_has_any(ages, [age, cast(total_age as varchar)])
        or (not contains(age, '.') and list_contains(total_ages, total_age))
    )
    group by stock, year, stat_week, model
),

totals as (
    select
        stock,
        year,
        stat_week,
        model,
        max(forecast) as given,
        max(se) as se,
        max(size_basis) filter (where forecast is not null) as given_basis,
        max(size_basis) filter (where sum_of_ages is not null) as ages_basis,
        max(sum_of_ages) as sum_of_ages,
        max(blank_ages) as blank_ages,
        max(omitted_ages) as omitted_ages
    from (
        select * from summed
        where age is null
        union all by name
        select * from ages
        union all by name
        select * from omitted
    )
    group by stock, year, stat_week, model
),

judged as (
    select
        *,
        'The ' || model || ' forecast' || coalesce(' of week ' || stat_week, '') as named,
        given < 0.95 * sum_of_ages and given_basis in ('all', ages_basis) as is_under_its_ages,
        case
            when is_under_its_ages then format(
                '{} has {:,.0f} fish with no age, and {:,.0f} by age, so that row is not its total. '
                || 'Give the row its age, or correct the total.',
                named, given, sum_of_ages
            )
            when given is not null then null
            when blank_ages is not null
                then named || ' is blank at age ' || blank_ages || ', so it has no total: load 0 if none are expected.'
            when omitted_ages is not null
                then named || ' lacks age ' || omitted_ages || ', so it has no total: load that age, or the total.'
            when sum_of_ages is null then named || ' is blank for a size class or a sex, so it has no total.'
        end as reason
    from totals
),

forecasts as (
    select * exclude (total_age) from summed
    where age is not null
    union all by name
    select
        stock,
        year,
        stat_week,
        model,
        if(given is null, ages_basis, given_basis) as size_basis,
        case when reason is null then coalesce(given, sum_of_ages) end as forecast,
        se,
        reason,
        [
            {
                -- An agency may well forecast only some ages.
                'level': if(omitted_ages is null or is_under_its_ages or blank_ages is not null, 'warning', 'note'),
                'code': 'loaded_forecast_lacks_total',
                'text': reason
            },
            {
                'level': if(omitted_ages is null or blank_ages is not null, 'note', 'warning'),
                'code': 'loaded_forecast_over_its_ages',
                'text': case when given > 1.05 * sum_of_ages then format(
                    '{} has {:,.0f} fish with no age, which are taken for its total, and {:,.0f} by age.{}',
                    named, given, sum_of_ages, coalesce(' If that row is of age ' || omitted_ages || ', say so.', '')
                ) end
            }
        ] as caveats
    from judged
)

select
    * exclude (se),
    'run' as target,
    {{ normal_limit('forecast', 'se', '-') }} as ci_lower,
    {{ normal_limit('forecast', 'se', '+') }} as ci_upper,
    true as is_loaded
from forecasts

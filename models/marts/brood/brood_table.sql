-- Recruits are known once every needed age has returned, and all on one footing: with harvest in
-- every year or in none. A loaded total stands for a brood that has no returns by age.
with returns as (
    select
        stock,
        brood_year,
        {% for age in range(2, 9) %}
            sum(returns) filter (where total_age = {{ age }}) as age_{{ age }},
        {% endfor %}
        sum(returns) filter (where total_age not between 2 and 8) as other_ages,
        sum(returns) as total,
        sqrt({{ sum_if_known('se ** 2') }}) as se,
        string_agg(cast(brood_year + total_age as varchar), ', ' order by total_age)
            filter (where not includes_harvest and (is_needed or returns > 0)) as years_without_harvest,
        bool_or(includes_harvest) filter (where is_needed or returns > 0) as has_some_harvest
    from {{ ref('brood_returns') }}
    left join (
        select
            *,
            true as is_needed
        from {{ ref('int_needed_ages') }}
    ) as needed using (stock, total_age)
    group by all
),

loaded as (
    select
        stock,
        year as brood_year,
        {{ sum_if_known('estimate') }} as total,
        sqrt({{ sum_if_known('se ** 2') }}) as se
    from {{ ref('int_loaded_totals') }}
    where quantity = 'recruits' and not is_sum_of_parts
    group by stock, year, method, size_class = 'all'
    qualify row_number() over (partition by stock, year order by method, size_class = 'all' desc) = 1
),

spawners as (
    select
        stock,
        year as brood_year,
        escapement as spawners,
        se as spawners_se,
        size_classes
    from {{ ref('escapement') }}
),

broods as (
    select
        stock,
        brood_year
    from returns
    union
    select
        stock,
        brood_year
    from spawners
    union
    select
        stock,
        brood_year
    from loaded
),

missing as (
    select
        stock,
        brood_year,
        string_agg(cast(brood_year + total_age as varchar), ', ' order by total_age) as years
    from broods
    inner join {{ ref('int_needed_ages') }} using (stock)
    anti join {{ ref('brood_returns') }} using (stock, brood_year, total_age)
    group by all
),

judged as (
    select
        stock,
        brood_year,
        spawners.* exclude (stock, brood_year),
        returns.* exclude (stock, brood_year, total, se),
        coalesce(returns.total, loaded.total) as total,
        if(returns.total is null, loaded.se, returns.se) as se,
        case
            when returns.total is null and loaded.total is not null then null
            when missing.years is not null then 'No run by age for ' || missing.years || '.'
            when returns.total is null then 'No run by age.'
            when has_some_harvest and years_without_harvest is not null
                then 'No harvest for ' || years_without_harvest || ': load 0 if none was taken.'
        end as reason
    from broods
    left join spawners using (stock, brood_year)
    left join returns using (stock, brood_year)
    left join loaded using (stock, brood_year)
    left join missing using (stock, brood_year)
)

select
    stock,
    brood_year,
    spawners,
    spawners_se,
    size_classes,
    {% for age in range(2, 9) %}
        age_{{ age }},
    {% endfor %}
    other_ages,
    case when reason is null then total end as recruits,
    case when reason is null then se end as recruits_se,
    recruits / nullif(spawners, 0) as recruits_per_spawner,
    reason is null as is_complete,
    has_some_harvest and years_without_harvest is null as includes_harvest,
    reason
from judged

-- Every model has a row for the year after the last run, with a reason if it has no forecast.
with totals as (
    select * from {{ ref('int_preseason_forecasts') }}
    where age is null
),

latest as (
    select
        stock,
        max(year) as last_year,
        max(year) filter (where age is not null) as last_aged_year
    from (
        select * from {{ ref('int_forecast_runs') }}
        where is_main
        union all by name
        select * from {{ ref('int_forecast_returns') }}
    )
    group by stock
),

-- A last run that is unlike the one before it usually lacks an input.
changes as (
    select
        stock,
        year as last_year,
        case
            when target = 'escapement' and lag(target) over years = 'run'
                then 'No harvest is loaded for ' || year || ', unlike the year before: load 0 if none was taken.'
            when size_basis != lag(size_basis) over years
                then 'The run of ' || year || ' covers other sizes of fish than the one before.'
        end as change
    from {{ ref('int_forecast_runs') }}
    where is_main
    window years as (partition by stock order by year)
),

lacking as (
    select
        stock,
        last_year + 1 as year,
        model,
        false as is_loaded,
        case
            when change is not null then change
            when model = 'recent_average' then 'Fewer than three recent runs are known on the footing of the last.'
            when last_aged_year is null then 'There are no returns by age.'
            when last_aged_year < last_year then 'The run of ' || last_year || ' has no ages.'
            else 'Too few earlier years have ' || needs || ' on the footing of the last (forecasts.min_years).'
        end as reason
    from latest
    left join changes using (stock, last_year)
    cross join (
        values
        ('sibling_log', 'returns of sibling ages'),
        ('sibling_linear', 'returns of sibling ages'),
        ('ricker', 'spawners and a complete brood'),
        ('recent_average', null)
    ) as models (model, needs)
),

forecasts as (
    select * from totals
    union all by name
    select lacking.* from lacking
    anti join totals using (stock, year, model)
)

select
    stock,
    year,
    model,
    forecast,
    ci_lower,
    ci_upper,
    actual,
    previous_actual,
    target,
    size_basis,
    modelled_share,
    not is_loaded and year <= last_year as is_hindcast,
    is_loaded,
    reason,
    cast(null as varchar) as note
from forecasts
{{ join_actuals(ref('int_forecast_runs'), 'run') }}
left join latest using (stock)

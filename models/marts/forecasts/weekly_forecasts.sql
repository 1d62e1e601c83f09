with forecasts as (
    select
        stock,
        series,
        target,
        size_basis,
        'cpue_regression' as model,
        false as is_loaded,
        unnest(year) as year,
        unnest(stat_week) as stat_week,
        unnest(forecast) as forecast,
        unnest(ci_lower) as ci_lower,
        unnest(ci_upper) as ci_upper
    from {{ ref('int_fitted_weekly_forecasts') }}
    union all by name
    select * from {{ ref('int_loaded_forecasts') }}
    where stat_week is not null and age is null
)

select
    stock,
    year,
    stat_week,
    model,
    series,
    cumulative,
    forecast,
    ci_lower,
    ci_upper,
    actual,
    previous_actual,
    target,
    size_basis,
    is_loaded
from forecasts
{{ join_actuals(ref('int_forecast_runs'), 'run') }}
left join {{ ref('int_cumulative_indices') }} using (stock, series, year, stat_week)

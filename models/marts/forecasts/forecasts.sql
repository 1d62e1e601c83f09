with forecasts as (
    select * from {{ ref('int_preseason_forecasts') }}
    where age is not null
),

latest as (
    select
        stock,
        max(year) as last_year
    from {{ ref('int_forecast_returns') }}
    group by stock
)

select
    stock,
    year,
    year - ({{ total_age('age') }}) as brood_year,
    age,
    model,
    forecast,
    ci_lower,
    ci_upper,
    actual,
    previous_actual,
    target,
    size_basis,
    if(modelled_share = 0, 'recent_average', model) as method,
    not is_loaded and year <= last_year as is_hindcast,
    is_loaded
from forecasts
{{ join_actuals(ref('int_forecast_returns'), 'returns', ['age']) }}
left join latest using (stock)

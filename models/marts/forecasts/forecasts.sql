with forecasts as (
    select * from {{ ref('int_preseason_forecasts') }}
    where age is not null and forecast is not null
),

latest as (
    select
        stock,
        max(year) as last_aged_year
    from {{ ref('int_forecast_returns') }}
    group by stock
),

by_age as (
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
        not is_loaded and year <= last_aged_year as is_hindcast,
        is_loaded,
        cast(null as varchar) as note,
        {{ line_of('year') }} as line
    from forecasts
    {{ join_actuals(ref('int_forecast_returns'), 'returns', ['age']) }}
    left join latest using (stock)
    left join {{ ref('int_lines') }} using (stock)
)

select
    * exclude (line),
    line
from ({{ with_warnings('by_age', 'forecasts', part='figures.model') }})

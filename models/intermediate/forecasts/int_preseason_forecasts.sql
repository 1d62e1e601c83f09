{{ config(materialized='view') }}

-- Our forecasts and the loaded ones. A row with no age is a total.
with fitted as (
    select
        stock,
        model,
        target,
        size_basis,
        unnest(year) as year,
        unnest(age) as age,
        unnest(forecast) as forecast,
        unnest(ci_lower) as ci_lower,
        unnest(ci_upper) as ci_upper,
        unnest(modelled_share) as modelled_share
    from {{ ref('int_fitted_forecasts') }}
)

select
    * replace ({{ finite('ci_upper') }} as ci_upper, {{ finite('modelled_share') }} as modelled_share),
    false as is_loaded
from fitted
union all by name
select * exclude (stat_week)
from {{ ref('int_loaded_forecasts') }}
where stat_week is null

-- Every stock-year that anything is loaded for, with the settings that apply to it.
with loaded as (
    select distinct
        stock,
        year
    from {{ ref('stg_slices') }}
    where year is not null and kind != 'goals'
)

select
    loaded.stock,
    loaded.year,
    coalesce(own.settings, stocks.settings) as settings
from loaded
inner join {{ ref('int_stocks') }} as stocks using (stock)
left join {{ ref('int_settings') }} as own using (stock, year)

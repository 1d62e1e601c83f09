-- Harvest in parts that add up, with NULL for one that is unknown. The fishery `all` is a harvest
-- that is not divided, and `unknown` is a remainder beside named fisheries.
{{ config(materialized='table') }}

with parts as (
    select * replace (coalesce(stat_week, {{ stat_week('date') }}) as stat_week)
    from {{ current_parts('harvest', 'harvest') }}
),

opened as (
    select * from parts
    qualify
        {{ is_not_filled_in('harvest', 'stock, year, fishery, site, size_class, age, stat_week, date') }}
        and not {{ is_before_its_fishery() }}
)

select
    stock,
    year,
    date,
    stat_week,
    site,
    coalesce(fishery, if(count(fishery) over (partition by stock, year) > 0, 'unknown', 'all')) as fishery,
    coalesce(size_class, if(count(size_class) over (partition by stock, year, fishery) > 0, 'unknown', 'all'))
        as size_class,
    age,
    {{ total_age('age') }} as total_age,
    harvest,
    se,
    load_id,
    source_sheet,
    source_row
from opened

{{ config(materialized='view') }}

-- The fish that could speak for a part of a run. Those of a mixed harvest speak for the stock that
-- they were classified to. A year that is corrected for a selective gear uses that gear alone, and
-- any other year uses it only if there is next to nothing else.
{% set columns = 'kind, source, site, size_class, stat_week, age, total_age, sex, length_mef_mm, is_marked, n_fish' %}

with fish as (
    select
        *,
        {{ name_key('fishery') }} as fishery_key
    from {{ ref('int_fish') }}
    where n_fish > 0 and not coalesce(is_previously_sampled, false)
),

mixed as (
    select distinct
        stock,
        year,
        'harvest' as source,
        {{ name_key('named_fishery') }} as fishery_key
    from {{ ref('int_classified_fish') }}
),

unmixed as (
    select fish.*
    from fish
    anti join mixed
        on
            fish.stock = mixed.stock
            and fish.year = mixed.year
            and fish.source = mixed.source
            and (fish.origin is not null or fish.fishery_key is not distinct from mixed.fishery_key)
)

select
    stock,
    year,
    fishery,
    {{ columns }},
    coalesce(list_contains(gears.selective_gears, {{ name_key('gear') }}), false) as is_selective
from unmixed
left join {{ ref('int_selective_years') }} as gears using (stock, year, source)
where gears.stock is null or is_selective = (gears.is_corrected or not gears.has_other_fish)

union all by name

select
    credited_stock as stock,
    year,
    {{ credited_fishery('classified.stock', 'credited_stock', 'fishery') }} as fishery,
    {{ columns }},
    false as is_selective
from {{ ref('int_classified_fish') }} as classified
where credited_stock is not null

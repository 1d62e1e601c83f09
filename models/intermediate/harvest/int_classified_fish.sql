-- Fish from a mixed harvest that were classified to a stock, once for each fishery they speak for.
with origins as (
    select distinct
        stock,
        year,
        label as origin,
        origin as origin_name,
        credited_stock
    from {{ ref('int_origin_tallies') }}
    where origin is not null
),

fish as (
    select
        fish.* exclude (origin, fishery),
        origin_name as origin,
        credited_stock,
        coalesce({{ name_key('fishery') }}, 'all') as sample_key,
        fishery as named_fishery
    from {{ ref('int_fish') }} as fish
    inner join origins using (stock, year, origin)
    where source = 'harvest' and n_fish > 0
)

select
    fish.* exclude (sample_key),
    fisheries.fishery
from fish
inner join {{ ref('int_mixed_fisheries') }} as fisheries using (stock, year)
where list_contains(sample_keys, sample_key)

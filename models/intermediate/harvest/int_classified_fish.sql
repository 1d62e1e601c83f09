-- Fish from a mixed harvest that were classified to a stock, once for each fishery they speak for:
-- the one that they name, else each that has no classified fish of its own.
-- A loaded stock is credited with its share. The rest stays with the mixture, unless the harvest
-- was loaded under one of its own origins.
with origins as (
    select
        stock,
        origin as label,
        coalesce(
            {{ setting('composition.origins', 'map(varchar, varchar)') }}[{{ name_key('origin') }}],
            lower(origin)
        ) as origin_name,
        year
    from (
        select distinct
            stock,
            year,
            origin
        from {{ ref('stg_asl') }}
        where source = 'harvest' and origin is not null
    )
    inner join {{ ref('int_stock_years') }} using (stock, year)
),

matched as (
    select
        origins.*,
        arg_min(loaded.stock, length(loaded.stock)) as loaded_stock
    from origins
    -- In a mixture of sockeye, "East" is also east-sockeye.
    left join {{ ref('int_stocks') }} as loaded
        on {{ name_key('loaded.stock') }} in (
            {{ name_key('origin_name') }}, {{ name_key("origin_name || regexp_extract(origins.stock, '-[^-]+$')") }}
        )
    group by all
),

credits as (
    select
        stock,
        year,
        label as origin,
        coalesce(loaded_stock, origin_name) as origin_name,
        case
            when loaded_stock is not null then loaded_stock
            when count(*) filter (where loaded_stock = stock) over (partition by stock) = 0 then stock
        end as credited_stock
    from matched
),

fisheries as (
    select distinct
        stock,
        year,
        fishery,
        {{ name_key('fishery') }} as fishery_key
    from {{ ref('stg_harvest') }}
),

fish as (
    select
        fish.* exclude (origin, fishery),
        credits.origin_name as origin,
        credits.credited_stock,
        fisheries.fishery as named_fishery
    from {{ ref('int_fish') }} as fish
    inner join credits using (stock, year, origin)
    left join fisheries
        on
            fish.stock = fisheries.stock
            and fish.year = fisheries.year
            and {{ name_key('fish.fishery') }} = fisheries.fishery_key
    where fish.source = 'harvest' and fish.n_fish > 0
)

select
    fish.*,
    fisheries.fishery
from fish
inner join fisheries using (stock, year)
where coalesce(named_fishery = fisheries.fishery, true)
qualify named_fishery is not null or count(named_fishery) over (partition by stock, year, fisheries.fishery) = 0

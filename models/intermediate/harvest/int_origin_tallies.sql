-- The fish sampled from a mixed harvest, tallied by where they were taken and by their origin, which
-- is NULL for those not classified. An origin that is a loaded stock is credited with its share. The
-- rest stays with the mixture, unless the harvest was loaded under one of its own origins.
with tallies as (
    select
        stock,
        year,
        fishery,
        site,
        size_class,
        stat_week,
        origin as label,
        coalesce(sum(n_fish), 0) as n_fish,
        count(n_fish) < count(*) as has_blank
    from {{ ref('int_fish') }}
    where
        kind = 'asl' and source = 'harvest'
        and stock in (select stock from {{ ref('stg_asl') }} where source = 'harvest' and origin is not null)
    group by all
),

named as (
    select
        stock,
        year,
        label,
        {{ name_key('label') }} as label_key,
        coalesce(
            {{ setting('composition.origins', 'map(varchar, varchar)') }}[label_key],
            case
                when label_key not in ('all', 'total', 'unknown', 'unassigned', 'unclassified', 'inconclusive')
                    then lower(label)
            end
        ) as origin_name
    from (select distinct stock, year, label from tallies) as labels
    inner join {{ ref('int_stock_years') }} using (stock, year)
),

-- In a mixture of sockeye, "East" is also east-sockeye.
origins as (
    select
        names.stock,
        origin_name,
        arg_min(loaded.stock, length(loaded.stock)) as loaded_stock
    from (select distinct stock, origin_name from named) as names
    left join {{ ref('int_stocks') }} as loaded
        on {{ name_key('loaded.stock') }} in (
            {{ name_key('origin_name') }}, {{ name_key("origin_name || regexp_extract(names.stock, '-[^-]+$')") }}
        )
    group by all
),

-- A few origins jotted beside an ordinary sample, as from coded wire tags, are no sample of the mixture.
classified as (
    select
        *,
        coalesce(sum(n_fish) filter (where origin_name is not null) over season, 0)
        < least(10, 0.1 * sum(n_fish) over season) as is_stray,
        case when not is_stray then coalesce(loaded_stock, origin_name) end as origin
    from tallies
    left join named using (stock, year, label)
    left join origins using (stock, origin_name)
    window season as (partition by stock, year)
)

select
    stock,
    year,
    fishery,
    coalesce({{ name_key('fishery') }}, 'all') as sample_key,
    site,
    size_class,
    stat_week,
    label,
    label_key,
    origin,
    coalesce(origin = loaded_stock, false) as is_loaded_stock,
    case
        when origin is null then null
        when is_loaded_stock then origin
        when not bool_or(origin = stock) over (partition by stock) then stock
    end as credited_stock,
    is_stray,
    n_fish,
    has_blank
from classified

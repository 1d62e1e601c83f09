-- The harvest above the marking site, for each size class that may have an inriver run. Of a mixed
-- harvest it is the stock's share. Harvest that was not loaded by size is divided as its sampled
-- fish are. A missing harvest is never zero.
with years as (
    select
        stock,
        year,
        {{ setting('mark_recapture.harvest_above', 'varchar[]') }} as fisheries
    from {{ ref('int_stock_years') }}
    where len(fisheries) > 0
),

classes as (
    select
        stock,
        year,
        size_class
    from {{ ref('int_size_classes') }}
    union
    select
        stock,
        year,
        size_class
    from {{ ref('int_tag_estimates') }}
    union
    select
        stock,
        year,
        size_class
    from {{ ref('int_loaded_totals') }}
),

caught as (
    select
        stock,
        year,
        lower(fishery) as fishery,
        size_class,
        {{ sum_if_known('harvest') }} as harvest,
        sum(coalesce(se, 0) ** 2) as variance
    from {{ ref('int_harvest') }}
    inner join years using (stock, year)
    where list_contains(fisheries, lower(fishery))
    group by all
),

-- The settings may have meant a mixture's fishery, which has a longer name in this stock's harvest.
namesakes as (
    select
        stock,
        year,
        {{ each_once('fishery', ', ') }} as namesakes
    from {{ ref('int_harvest') }}
    inner join years using (stock, year)
    where
        apportioned_from != stock
        and not list_contains(fisheries, lower(fishery))
        and list_has_any(fisheries, string_split(lower(fishery), ': '))
    group by all
),

-- A mixture's fish count for the stock that they were classified to, in that stock's size classes.
measured as (
    select
        stock,
        year,
        kind,
        lower(fishery) as fishery,
        false as is_classified,
        size_class,
        n_fish
    from {{ ref('int_fish') }}
    where
        source = 'harvest' and not coalesce(is_previously_sampled, false)
        and (kind = 'asl' or (kind = 'inspections' and not is_marked))
    union all
    select
        fish.credited_stock as stock,
        fish.year,
        fish.kind,
        lower({{ credited_fishery('fish.stock', 'credited_stock', 'fishery') }}) as fishery,
        true as is_classified,
        coalesce(nullif(own.size_class, 'all'), fish.size_class) as size_class,
        fish.n_fish
    from {{ ref('int_classified_fish') }} as fish
    left join {{ ref('int_size_classes') }} as own
        on
            fish.credited_stock = own.stock
            and fish.stock != own.stock
            and fish.year = own.year
            and fish.length_mef_mm >= own.from_mm
            and fish.length_mef_mm < own.below_mm
),

-- A fishery is divided by its own sample, else by all those from above the site or of no fishery.
sampled as (
    select
        caught.stock,
        caught.year,
        caught.fishery,
        measured.size_class,
        sum(n_fish) as n_fish,
        (not is_classified, measured.fishery is distinct from caught.fishery, kind) as preference
    from (select distinct stock, year, fishery from caught) as caught
    inner join years using (stock, year)
    inner join measured using (stock, year)
    where
        n_fish > 0 and measured.size_class not in ('all', 'unknown')
        and if(is_classified, measured.fishery = caught.fishery, coalesce(measured.fishery in fisheries, true))
    group by caught.stock, caught.year, caught.fishery, measured.size_class, preference
    qualify preference = min(preference) over (partition by caught.stock, caught.year, caught.fishery)
),

samples as (
    select
        stock,
        year,
        fishery,
        sum(n_fish) as n_fish
    from sampled
    group by all
),

parts as (
    select
        classes.stock,
        classes.year,
        classes.size_class,
        years.fisheries,
        caught.fishery,
        caught.harvest,
        caught.variance,
        case
            when classes.size_class in ('all', caught.size_class) or caught.harvest = 0 then 1
            when caught.size_class != 'all' then 0
            else coalesce(sampled.n_fish, 0) / samples.n_fish
        end as share
    from classes
    inner join years using (stock, year)
    left join caught using (stock, year)
    left join samples using (stock, year, fishery)
    left join sampled
        on
            classes.stock = sampled.stock
            and classes.year = sampled.year
            and classes.size_class = sampled.size_class
            and caught.fishery = sampled.fishery
),

totals as (
    select
        stock,
        year,
        size_class,
        {{ sum_if_known('harvest * share') }} as harvest,
        sum(variance * share ** 2) as variance,
        min(fishery) filter (where parts.harvest is null) as unknown_fishery,
        any_value(fisheries) as fisheries,
        list_distinct(list(fishery)) as loaded
    from parts
    group by stock, year, size_class
)

select
    stock,
    year,
    size_class,
    harvest,
    variance,
    concat(
        case
            when len(loaded) = 0 then 'The harvest above the marking site is not loaded for this year.'
            when unknown_fishery is not null
                then 'The harvest of ' || unknown_fishery || ', above the marking site, is unknown for this year.'
            when harvest is null then 'The harvest above the marking site is not by size, and has no length sample.'
            else concat(
                format('It is the inriver run less a harvest of {:.0f} above the marking site.', harvest),
                ' No harvest is loaded for '
                || nullif(array_to_string(list_filter(fisheries, lambda name: name not in loaded), ', '), '')
                || '.'
            )
        end,
        ' Its share of ' || namesakes || ' is not taken off unless mark_recapture.harvest_above has that whole name.'
    ) as note
from totals
left join namesakes using (stock, year)

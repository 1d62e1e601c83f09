-- The harvest above the marking site, for each size class that may have an inriver run. Harvest that
-- was not loaded by size is divided as its sampled fish are. A missing harvest is never zero.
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
        size_class,
        list(distinct lower(fishery)) as loaded,
        {{ sum_if_known('harvest') }} as harvest,
        sum(coalesce(se, 0) ** 2) as variance
    from {{ ref('stg_harvest') }}
    inner join years using (stock, year)
    where list_contains(fisheries, lower(fishery))
    group by all
),

sampled as (
    select
        stock,
        year,
        kind,
        size_class,
        sum(n_fish) as n_fish
    from {{ ref('int_fish') }}
    inner join years using (stock, year)
    where
        source = 'harvest' and kind in ('asl', 'inspections') and n_fish > 0
        and size_class not in ('all', 'unknown') and not coalesce(is_previously_sampled, false)
        and (kind = 'asl' or not is_marked)
        and (fishery is null or list_contains(fisheries, lower(fishery)))
    group by stock, year, kind, size_class
    qualify kind = min(kind) over (partition by stock, year)
),

samples as (
    select
        stock,
        year,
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
        caught.loaded,
        caught.harvest,
        caught.variance,
        case
            when classes.size_class in ('all', caught.size_class) then 1
            when caught.size_class != 'all' then 0
            else coalesce(sampled.n_fish, 0) / samples.n_fish
        end as share
    from classes
    inner join years using (stock, year)
    left join samples using (stock, year)
    left join sampled using (stock, year, size_class)
    left join caught on classes.stock = caught.stock and classes.year = caught.year
),

totals as (
    select
        stock,
        year,
        size_class,
        {{ sum_if_known('harvest * share') }} as harvest,
        sum(variance * share ** 2) as variance,
        count(parts.harvest) = count(*) as is_loaded,
        any_value(fisheries) as fisheries,
        coalesce(flatten(list(loaded) filter (where loaded is not null)), []) as loaded
    from parts
    group by stock, year, size_class
)

select
    stock,
    year,
    size_class,
    harvest,
    variance,
    case
        when not is_loaded then 'The harvest above the marking site is not loaded for this year.'
        when harvest is null then 'The harvest above the marking site is not by size, and has no length sample.'
        else concat(
            format('It is the inriver run less a harvest of {:.0f} above the marking site.', harvest),
            ' No harvest is loaded for '
            || nullif(array_to_string(list_filter(fisheries, lambda name: not list_contains(loaded, name)), ', '), '')
            || '.'
        )
    end as note
from totals

-- Each origin's share of each week of a mixed harvest (Sogge and Bachman 2014). A week with too few
-- classified fish pools with the nearest that has enough. Without weeks the season is one pool.
-- Every origin that a fishery has ever shown gets a share: zero if it was not seen in the pool's
-- sample, and unknown in a year with no sample.
with fish as (
    select * from {{ ref('int_classified_fish') }}
),

origins as (
    select
        stock,
        fishery,
        origin,
        max(credited_stock) as credited_stock
    from fish
    group by all
),

harvests as (
    select
        stock,
        year,
        fishery,
        stat_week,
        {{ sum_if_known('harvest') }} as harvest,
        sum(coalesce(se, 0) ** 2) as variance
    from {{ ref('stg_harvest') }}
    semi join origins using (stock, fishery)
    group by all
),

entries as (
    select
        *,
        0 as n_fish
    from harvests
    union all by name
    select
        stock,
        year,
        fishery,
        stat_week,
        0 as harvest,
        0 as variance,
        sum(n_fish) as n_fish
    from fish
    group by all
),

weeks as (
    select
        stock,
        year,
        fishery,
        stat_week,
        {{ sum_if_known('harvest') }} as harvest,
        sum(variance) as variance,
        sum(n_fish) as n_fish
    from entries
    group by all
),

seasons as (
    select
        weeks.*,
        {{ season_week('stock, year, fishery') }} as season_week,
        {{ setting('composition.by_week', 'boolean') }}
        and bool_and(stat_week is not null or harvest is not distinct from 0) over season
        and sum(if(stat_week is null, 0, n_fish)) over season > sum(n_fish) over season / 2
        and n_fish >= {{ setting('composition.min_week_sample', 'double') }}
        and harvest > 0 as is_sampled
    from weeks
    inner join {{ ref('int_stock_years') }} using (stock, year)
    window season as (partition by stock, year, fishery)
),

pooled as (
    select
        *,
        {{ nearest_sampled_week('is_sampled', 'stock, year, fishery') }} as sampled_week
    from seasons
    -- Where weeks are used, undated fish are not.
    qualify sampled_week is not null or count(*) filter (where is_sampled and stat_week is not null)
        over (partition by stock, year, fishery) = 0
),

tallies as (
    select
        stock,
        year,
        fishery,
        coalesce(sampled_week, 0) as pool,
        origin,
        sum(fish.n_fish) as n_origin
    from (select * replace (coalesce(stat_week, 0) as stat_week) from fish) as fish
    inner join (select * replace (coalesce(stat_week, 0) as stat_week) from pooled) as pooled
        using (stock, year, fishery, stat_week)
    group by all
),

pools as (
    select
        *,
        coalesce(sampled_week, 0) as pool,
        sum(n_fish) over whole as sample_size,
        case when count(harvest) over whole = count(*) over whole then sum(harvest) over whole end as pool_harvest,
        sum(variance) over whole as pool_variance
    from pooled
    window whole as (partition by stock, year, fishery, sampled_week)
)

select
    stock,
    year,
    fishery,
    stat_week,
    sampled_week,
    origin,
    credited_stock,
    harvest as mixed_harvest,
    variance as mixed_variance,
    sample_size,
    pool_harvest,
    pool_variance,
    coalesce(n_origin, 0) / nullif(sample_size, 0) as proportion,
    {{ sampled_share_variance('proportion', 'sample_size', 'pool_harvest') }} as proportion_variance
from pools
inner join origins using (stock, fishery)
left join tallies using (stock, year, fishery, pool, origin)

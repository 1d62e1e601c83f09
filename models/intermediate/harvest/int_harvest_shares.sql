-- Each origin's share of each stratum of a mixed harvest: that of the pool which divides it. It is
-- unknown where there is no pool, and for a stock that is missing from the year's sample.
with parts as (
    select * from {{ ref('int_harvest_pools') }}
),

tallies as (
    select
        stock,
        year,
        pool,
        origin,
        sum(n_origin) as n_origin,
        bool_or(has_blank) as has_blank
    from (
        select
            stock,
            year,
            pool,
            unnest(tallies)['origin'] as origin,
            unnest(tallies)['n_fish'] as n_origin,
            unnest(tallies)['has_blank'] as has_blank
        from parts
        where adds_fish
    )
    group by all
),

pools as (
    select
        stock,
        year,
        pool,
        sum(n_fish) filter (where adds_fish) as sample_size,
        {{ sum_if_known('harvest * weight') }} as pool_harvest
    from parts
    group by all
)

select
    stock,
    year,
    fishery,
    site,
    size_class,
    stat_week,
    stratum,
    pool,
    pool_fishery,
    sampled_site,
    pool_size as sampled_size,
    pool_week as sampled_week,
    origin,
    credited_stock,
    harvest * weight as mixed_harvest,
    variance * weight as mixed_variance,
    coalesce(pools.sample_size, 0) as sample_size,
    pool_harvest,
    coalesce(has_blank, false) as has_blank,
    tallies.n_origin is not null as is_tallied,
    case when not is_missing then coalesce(tallies.n_origin, 0) / pools.sample_size end as proportion
from parts
inner join {{ ref('int_fishery_origins') }} using (stock, year, fishery)
left join pools using (stock, year, pool)
left join tallies using (stock, year, pool, origin)
where is_harvest

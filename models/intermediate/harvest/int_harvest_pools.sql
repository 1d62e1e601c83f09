-- The pools whose samples divide each stratum of a mixed harvest (Sogge and Bachman 2014). A stratum
-- with too few fish takes the nearest pool: of its own site, then size class, then in time, the earlier
-- of two. If several are as near, it is spread over them by their harvest, and `weight` is the part.
-- Its few fish join a pool of their own site and class, and are otherwise left out.
with strata as (
    select * from {{ ref('int_harvest_strata') }}
),

pools as (
    select
        stock,
        year,
        pool,
        fishery as pool_fishery,
        pool_site,
        pool_size,
        pool_week,
        case when pool_site is not null then any_value(site) end as sampled_site,
        case when pool_week is not null then any_value(season_week) end as pool_order,
        -- A blank harvest leaves the year unknown, whatever its weight.
        greatest(sum(harvest), 1e-9) as pool_weight
    from strata
    where is_sampled
    group by stock, year, pool, fishery, pool_site, pool_size, pool_week
),

nearest as (
    select
        strata.stock,
        strata.year,
        stratum,
        pools.pool,
        coalesce(pools.pool_site != coalesce(site_key, ''), false) as is_other_site,
        coalesce(pools.pool_size != coalesce(size_class, ''), false) as is_other_size,
        coalesce(abs(pool_order + 0.1 - season_week), 0.1) as weeks_apart
    from strata
    inner join pools using (stock, year)
    where not is_sampled and (fishery = pool_fishery or divided = 'borrowed')
    qualify
        rank() over (partition by strata.stock, strata.year, stratum order by is_other_site, is_other_size, weeks_apart)
        = 1
),

placed as (
    select
        strata.* exclude (pool, pool_site, pool_size, pool_week),
        coalesce(strata.pool, nearest.pool) as pool,
        is_other_site,
        is_other_size
    from strata
    left join nearest using (stock, year, stratum)
)

select
    * exclude (is_other_site, is_other_size, pool_order, pool_weight),
    coalesce(pool_weight / sum(pool_weight) over (partition by stock, year, stratum), 1) as weight,
    case
        when fishery != pool_fishery then 'fishery'
        when is_other_site then 'site'
        when is_other_size then 'size'
        when pool_week != stat_week then 'week'
        when pool_week is not null and stat_week is null then 'season'
    end as borrows,
    pool is not null and coalesce(borrows, 'week') = 'week' as adds_fish
from placed
left join pools using (stock, year, pool)

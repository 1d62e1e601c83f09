-- Each stock's harvest: as loaded, except that a mixed harvest with classified samples goes to the
-- stocks credited with it. Weeks that share a sample share its error, so they make one row.
with origins as (
    select distinct * exclude (stat_week, mixed_harvest, mixed_variance)
    from {{ ref('int_harvest_shares') }}
),

pools as (
    select
        stock,
        year,
        fishery,
        sampled_week,
        credited_stock,
        sample_size,
        pool_harvest,
        pool_variance,
        sum(proportion) as p
    from origins
    group by all
),

classified as (
    select * from pools
    where sample_size > 0
),

sizes as (
    select
        stock,
        year,
        fishery,
        if(min(size_class) = max(size_class), min(size_class), 'all') as size_class
    from {{ ref('stg_harvest') }}
    group by all
)

select
    stock,
    year,
    fishery,
    site,
    stat_week,
    size_class,
    age,
    total_age,
    harvest,
    se
from {{ ref('stg_harvest') }}
anti join classified using (stock, year, fishery)

union all by name

select
    credited_stock as stock,
    year,
    {{ credited_fishery('pools.stock', 'credited_stock', 'fishery') }} as fishery,
    sampled_week as stat_week,
    size_class,
    if(pool_harvest = 0, 0, pool_harvest * p) as harvest,
    if(pool_harvest = 0, 0, sqrt({{ goodman_variance(
        'pool_harvest', 'pool_variance', 'p', sampled_share_variance('p', 'sample_size', 'pool_harvest')
    ) }})) as se,
    pools.stock as apportioned_from
from pools
inner join sizes using (stock, year, fishery)
where credited_stock is not null and (sample_size > 0 or credited_stock != pools.stock)

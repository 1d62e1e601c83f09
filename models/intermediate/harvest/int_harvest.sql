-- Each stock's harvest: as loaded, except that a mixed harvest goes to the stocks credited with it,
-- a row for each pool and size class. Where it cannot be divided their shares are NULL, and it stays
-- whole under a name that is only the mixture's.
-- `se` is a fishery's own. `variance` is what the row adds to a sum over fisheries, and so includes the
-- covariance of a sample that they share. Harvest with no standard error is taken as counted exactly.
with fisheries as (
    select
        *,
        divided in ('sampled', 'borrowed') or (divided = 'unknown' and is_river and is_shared) as is_replaced
    from {{ ref('int_mixed_fisheries') }}
),

sizes as (
    select
        stock,
        year,
        fishery,
        if(min(size_class) = max(size_class), min(size_class), 'all') as fishery_size
    from {{ ref('int_harvest_rows') }}
    group by all
),

credits as (
    select
        shares.* exclude (origin, proportion, has_blank, is_tallied) replace (
            if(sampled_size is null, fishery_size, coalesce(size_class, 'unknown')) as size_class
        ),
        {{ sum_if_known('proportion') }} as proportion
    from {{ ref('int_harvest_shares') }} as shares
    inner join sizes using (stock, year, fishery)
    anti join (
        select stock, year, fishery, stock as credited_stock from fisheries where not is_replaced
    ) as kept using (stock, year, fishery, credited_stock)
    where credited_stock is not null
    group by all
),

pools as (
    {{ shares_by_pool('credits', 'stock, year, fishery, credited_stock, pool_fishery, sampled_site, sampled_size') }}
),

classes as (
    select
        stock,
        year,
        fishery,
        credited_stock,
        coalesce(pool, 0) as pool_number,
        size_class,
        sum(mixed_harvest) as class_harvest
    from credits
    group by all
),

-- Rows that rest on the same fish err together, so each adds its error times the sum of theirs.
shared as (
    select
        pools.*,
        coalesce(pool, 0) as pool_number,
        sqrt(variance) * sum(sqrt(variance)) over (
            partition by stock, year, credited_stock, sample_name, sampled_site, sampled_size, sampled_week
        ) as summed_variance
    from pools
    left join (
        select stock, year, fishery as pool_fishery, if(has_loose_sample, '', fishery) as sample_name from fisheries
    ) as samples using (stock, year, pool_fishery)
),

apportioned as (
    select
        *,
        coalesce(class_harvest / nullif(mixed_harvest, 0), 1) as class_share
    from shared
    inner join classes using (stock, year, fishery, credited_stock, pool_number)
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
    se,
    cast(null as varchar) as apportioned_from,
    coalesce(se, 0) ** 2 as variance
from {{ ref('int_harvest_rows') }}
anti join (select * from fisheries where is_replaced) as replaced using (stock, year, fishery)

union all by name

select
    credited_stock as stock,
    year,
    {{ credited_fishery('apportioned.stock', 'credited_stock', 'fishery') }} as fishery,
    sampled_site as site,
    sampled_week as stat_week,
    size_class,
    harvest * class_share as harvest,
    sqrt(variance * class_share) as se,
    apportioned.stock as apportioned_from,
    summed_variance * class_share as variance
from apportioned

with pools as (
    select distinct
        stock,
        year,
        fishery,
        origin,
        credited_stock,
        sampled_week,
        sample_size,
        pool_harvest,
        pool_harvest * proportion as fish,
        {{ goodman_variance('pool_harvest', 'pool_variance', 'proportion', 'proportion_variance') }} as variance
    from {{ ref('int_harvest_shares') }}
)

select
    stock,
    year,
    fishery,
    origin,
    credited_stock,
    {{ sum_if_known('fish') }} as harvest,
    sqrt({{ sum_if_known('variance') }}) as se,
    harvest / nullif(sum(pool_harvest), 0) as proportion,
    sum(sample_size) as sample_size
from pools
group by stock, year, fishery, origin, credited_stock

with pools as (
    {{ shares_by_pool(ref('int_harvest_shares'), 'stock, year, fishery, origin, credited_stock') }}
)

select
    stock,
    year,
    fishery,
    origin,
    credited_stock,
    {{ sum_if_known('harvest') }} as harvest,
    sqrt({{ sum_if_known('variance') }}) as se,
    {{ sum_if_known('harvest') }} / nullif(sum(mixed_harvest), 0) as proportion,
    sum(sample_size) as sample_size
from pools
group by stock, year, fishery, origin, credited_stock

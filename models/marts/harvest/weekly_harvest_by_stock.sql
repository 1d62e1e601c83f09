with pools as (
    {{ shares_by_pool(ref('int_harvest_shares'), 'stock, year, fishery, origin, credited_stock, stat_week') }}
)

select
    stock,
    year,
    fishery,
    origin,
    credited_stock,
    stat_week,
    case when min(sampled_week) = max(sampled_week) then min(sampled_week) end as sampled_week,
    sum(sample_size) as sample_size,
    if(count(*) = 1, min(proportion), {{ sum_if_known('harvest') }} / sum(mixed_harvest)) as proportion,
    {{ sum_if_known('harvest') }} as harvest,
    sqrt({{ sum_if_known('variance') }}) as se
from pools
where mixed_harvest is distinct from 0
group by stock, year, fishery, origin, credited_stock, stat_week

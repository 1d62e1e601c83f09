select
    stock,
    year,
    fishery,
    origin,
    credited_stock,
    stat_week,
    sampled_week,
    sample_size,
    proportion,
    mixed_harvest * proportion as harvest,
    sqrt({{ goodman_variance('mixed_harvest', 'mixed_variance', 'proportion', 'proportion_variance') }}) as se
from {{ ref('int_harvest_shares') }}
where mixed_harvest is distinct from 0

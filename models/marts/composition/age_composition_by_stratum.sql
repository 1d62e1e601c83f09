select
    stock,
    year,
    source,
    fishery,
    part as stratum,
    sampled_week,
    first_week,
    last_week,
    age,
    total_age,
    n_sampled,
    sample_size,
    p as proportion,
    sqrt(p_variance) as se,
    shares.n_fish as stratum_fish,
    shares.n_fish * p as n_fish
from {{ ref('int_stratum_shares') }} as shares
inner join {{ ref('int_sample_designs') }} using (design_id)
where breakdown = 'age' and (by_size or by_week)

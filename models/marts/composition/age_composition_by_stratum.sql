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
    case when is_counted then n_sampled end as n_sampled,
    case when is_counted then sample_size end as sample_size,
    p as proportion,
    case when is_counted then sqrt(p_variance) end as se,
    shares.n_fish as stratum_fish,
    shares.n_fish * p as n_fish,
    site,
    method
from {{ ref('int_stratum_shares') }} as shares
inner join {{ ref('int_sample_designs') }} using (design_id)
where breakdown = 'age' and is_weighted and n_sampled > 0 and record != 'uncorrected'

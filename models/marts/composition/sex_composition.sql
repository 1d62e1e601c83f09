select
    stock,
    year,
    source,
    sex,
    proportion,
    se,
    n_fish,
    n_fish_se,
    is_minimum,
    sample_size,
    method,
    ages_from,
    samples,
    note,
    {{ proportion_limit('proportion', 'se', '-') }} as ci_lower,
    {{ proportion_limit('proportion', 'se', '+') }} as ci_upper
from {{ ref('int_composition') }}
where breakdown = 'sex'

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
    note
from {{ ref('int_composition') }}
where breakdown = 'sex'

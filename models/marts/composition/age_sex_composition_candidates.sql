select
    stock,
    year,
    source,
    fishery,
    method,
    age,
    total_age,
    sex,
    proportion,
    se,
    sample_se,
    fit_se,
    sample_size,
    samples,
    is_selected,
    note
from {{ ref('int_age_candidates') }}
where breakdown = 'age_sex'

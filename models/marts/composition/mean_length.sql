select
    stock,
    year,
    source,
    age,
    total_age,
    sex,
    mean_length_mm,
    se,
    sd_mm,
    sample_size,
    method
from {{ ref('int_mean_lengths') }}
where breakdown = 'length_by_age_sex'

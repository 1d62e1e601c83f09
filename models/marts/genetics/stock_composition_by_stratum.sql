select
    stock,
    year,
    "sample",
    first_week,
    last_week,
    reporting_group,
    proportion,
    se,
    ci_lower,
    ci_upper,
    n_fish,
    catch,
    weight
from {{ ref('int_mixture_fits') }}
where level = 'stratum'

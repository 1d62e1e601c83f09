select
    stock,
    year,
    "sample",
    reporting_group,
    proportion,
    se,
    ci_lower,
    ci_upper,
    n_fish,
    weighted_by,
    {{ caveat_text() }} as reason
from {{ ref('int_mixture_fits') }}
where level = 'season'

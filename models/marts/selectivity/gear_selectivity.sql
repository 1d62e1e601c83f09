select
    stock,
    method,
    parameter,
    estimate,
    se,
    total_se,
    basis,
    years,
    is_selected,
    reason
from {{ ref('int_selectivity_fits') }}

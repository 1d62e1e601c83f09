select
    stock,
    method,
    year,
    n_classes,
    uncorrected_mad,
    corrected_mad
from {{ ref('int_selectivity_deviations') }}

select
    stock,
    year,
    size_class,
    basis,
    method,
    escapement,
    se,
    ci_lower,
    ci_upper,
    is_minimum,
    is_selected,
    reason
from {{ ref('int_escapement_choices') }}

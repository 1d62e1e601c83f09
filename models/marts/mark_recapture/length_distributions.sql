select
    stock,
    year,
    size_class,
    length_mm,
    marked,
    inspected,
    recaptured
from {{ ref('int_study_results') }}
where record = 'length'

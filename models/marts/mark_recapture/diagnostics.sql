select
    stock,
    year,
    size_class,
    test,
    statistic,
    df,
    p_value,
    simulated_p_value,
    is_rejected,
    note
from {{ ref('int_study_results') }}
where record = 'test'

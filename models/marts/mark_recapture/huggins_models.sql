select
    stock,
    year,
    size_class,
    model,
    n_parameters,
    log_likelihood,
    aic,
    estimate,
    se,
    coalesce(aic = min(aic) over (partition by stock, year, size_class), false) as is_best,
    note as reason
from {{ ref('int_study_results') }}
where record = 'huggins_model'

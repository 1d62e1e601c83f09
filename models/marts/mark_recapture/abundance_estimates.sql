select
    stock,
    year,
    size_class,
    method,
    estimate,
    se,
    ci_lower,
    ci_upper,
    se / nullif(estimate, 0) as cv,
    {{ relative_precision('estimate', 'se') }} as relative_precision,
    list_bool_and([
        cv <= {{ setting('mark_recapture.objective.cv', 'double') }},
        relative_precision <= {{ setting('mark_recapture.objective.relative_precision', 'double') }}
    ]) as meets_objective,
    bootstrap_se,
    bootstrap_bias,
    marked,
    inspected,
    recaptured,
    is_admissible,
    is_selected,
    reason,
    warning
from {{ ref('int_abundance') }}
inner join {{ ref('int_stock_years') }} using (stock, year)

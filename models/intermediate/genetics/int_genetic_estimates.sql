-- Genetic mark-recapture, in the shape of the other abundance estimates.
select
    stock,
    year,
    'all' as size_class,
    'genetic' as method,
    estimate,
    se,
    ci_lower,
    ci_upper,
    estimate is not null as is_admissible,
    {{ caveat_text() }} as reason
from {{ ref('int_genetic_abundance') }}

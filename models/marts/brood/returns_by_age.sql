select
    stock,
    brood_year,
    year,
    age,
    total_age,
    returns,
    {{ known_se() }} as se,
    {{ se_caveat() }},
    is_recruit,
    includes_harvest,
    size_classes,
    is_filled,
    is_minimum,
    is_loaded
from {{ ref('int_returns') }}

select
    stock,
    brood_year,
    total_age,
    returns,
    {{ known_se() }} as se,
    {{ se_caveat() }},
    includes_harvest,
    harvest_ages_from,
    size_classes,
    is_filled,
    is_minimum,
    is_loaded,
    note
from {{ ref('int_brood_returns') }}

select
    stock,
    year,
    method,
    size_class,
    is_census,
    observed,
    count as estimate,
    se,
    ci_lower,
    ci_upper,
    filled,
    case when count > 0 then filled / count end as filled_share,
    n_sites,
    n_sites_missed,
    is_complete,
    note
from {{ ref('int_season_counts') }}

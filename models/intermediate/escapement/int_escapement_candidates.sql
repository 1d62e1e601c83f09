-- Every figure that could be a year's escapement, by size class. `basis` gives the order of
-- preference, and `is_default` is false for one that only a pinned method can select.
select
    stock,
    year,
    size_class,
    'estimate' as basis,
    method,
    estimate as escapement,
    se,
    {{ normal_limit('estimate', 'se', '-') }} as ci_lower,
    {{ normal_limit('estimate', 'se', '+') }} as ci_upper,
    true as is_default,
    note
from {{ ref('int_loaded_totals') }}
where quantity = 'escapement'

union all by name

select
    stock,
    year,
    size_class,
    'census' as basis,
    method,
    case when count >= 0 then count end as escapement,
    se,
    {{ normal_limit('count', 'se', '-') }} as ci_lower,
    {{ normal_limit('count', 'se', '+') }} as ci_upper,
    true as is_default,
    if(count < 0, 'The counts sum to less than zero.', note) as note
from {{ ref('int_season_counts') }}
where is_census

union all by name

select
    stock,
    year,
    size_class,
    'mark_recapture' as basis,
    method,
    estimate as escapement,
    se,
    ci_lower,
    ci_upper,
    is_selected as is_default,
    case when estimate is null then reason end as note
from {{ ref('abundance_estimates') }}

{{ config(description='A projection times the share that has passed must be the run so far.') }}

select *
from {{ ref('in_season_estimates') }}
where abs(projection * proportion_passed - estimate) > 1e-6 * abs(estimate) or proportion_passed > 1 + 1e-6

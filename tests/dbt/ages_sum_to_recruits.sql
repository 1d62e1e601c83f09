{{ config(description='The returns of a complete brood must sum to its recruits.') }}

select *
from {{ ref('brood_table') }}
where
    abs(list_sum([age_2, age_3, age_4, age_5, age_6, age_7, age_8, other_ages]) - recruits)
    > 1e-6 * recruits
    or is_complete != (recruits is not null)

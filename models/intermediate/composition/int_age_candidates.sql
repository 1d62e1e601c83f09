-- Every composition that a part of a run has of its own, and which one is used. `breakdown` is
-- age, total_age, age_sex or sex. `n_fish_se` is given by methods that know better than Goodman's
-- product of the total and the proportion.
with candidates as (
    select * from {{ ref('int_ages_loaded') }}
    union all by name
    select * from {{ ref('int_ages_sampled') }}
),

ranked as (
    select
        *,
        list_position(['estimates', 'compositions', 'by_size', 'pooled'], method) as preference
    from candidates
)

select
    * exclude (preference),
    preference = min(preference) over (partition by stock, year, source, breakdown) as is_selected
from ranked

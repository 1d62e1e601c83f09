{{ config(materialized='view') }}

-- The composition of each size class of the escapement and inriver run, where it is weighted by them.
select
    stock,
    year,
    source,
    fishery,
    estimate as size_class,
    breakdown,
    age,
    total_age,
    sex,
    p as proportion,
    case when is_counted then sqrt(p_variance) end as se,
    case when is_counted then estimate_sample end as sample_size,
    method,
    samples
from {{ ref('int_estimate_shares') }}
inner join {{ ref('int_sample_designs') }} using (design_id)
semi join (
    select * from {{ ref('int_age_candidates') }}
    where is_selected
) as selected using (stock, year, source, fishery, method, breakdown)
where by_size and source != 'harvest' and coverage >= 1 - {{ negligible_share() }}

{{ config(materialized='view') }}

-- The strata of each study that wants a Bayesian fit, in parts if it is split by size.
select
    stock,
    year,
    size_class,
    results.stratum as part,
    results.sample,
    results.release_stratum,
    results.recovery_stratum,
    results.release_order,
    results.recovery_order,
    results.n_fish,
    studies.dropped,
    studies.tagged
from {{ ref('int_study_results') }} as results
inner join {{ ref('int_studies') }} as studies using (stock, year, size_class)
where results.record = 'bayesian_cell'

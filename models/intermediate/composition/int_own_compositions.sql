{{ config(materialized='view') }}

-- The sources and fisheries that have a composition of their own. `basis` is age, or sex for the sex
-- composition, which can have other lenders.
select distinct
    stock,
    year,
    breakdown as basis,
    source,
    fishery,
    samples
from {{ ref('int_age_candidates') }}
where is_selected and breakdown in ('age', 'sex')

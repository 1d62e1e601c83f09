{{ config(materialized='view') }}

-- Which event's fish show a study's composition: each that did not select by size or sex. Where sexes
-- were mistaken at marking, the second event is preferred. If both selected, the second is used,
-- to be weighted by abundance_strata.
with mistaken as (
    select distinct
        stock,
        year
    from {{ ref('int_inspected') }}
    where sex != release_sex
)

select
    stock,
    year,
    size_class,
    not is_first_event_selective and (is_second_event_selective or mistaken.stock is null) as uses_releases,
    not is_second_event_selective or is_first_event_selective as uses_inspections
from {{ ref('int_study_results') }}
left join mistaken using (stock, year)
where record = 'study' and is_first_event_selective is not null

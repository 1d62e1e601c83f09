{{ config(materialized='view') }}

-- The loaded estimates by age or sex that are known. Those that are `is_addend` add up to the whole.
select * from {{ ref('int_loaded_cells') }}
where estimate is not null

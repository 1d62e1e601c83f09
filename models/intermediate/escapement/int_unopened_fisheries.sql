{{ config(materialized='view') }}

-- One row a year in which a fishery is left blank before its first harvest: it was not yet open.
select distinct
    stock,
    year,
    {{ name_key('fishery') }} as fishery_key
from (
    select * from {{ current_rows('harvest') }}
    qualify {{ is_before_its_fishery() }}
)

{{ config(materialized='view') }}

-- The harvest above the marking site, for each size class that may have an inriver run.
select
    stock,
    year,
    size_class,
    harvest,
    variance,
    {{ caveat_text() }} as note
from {{ ref('int_upriver_harvest') }}
where section = 'mark_recapture'

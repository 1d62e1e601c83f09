-- The dropout rates that may adjust an abundance estimate.
{{ config(materialized='view') }}

select
    stock,
    year,
    dropped,
    tagged
from {{ ref('int_dropouts') }}
where rate is not null

{{ config(materialized='view') }}

-- The sightings that count: each fish once in its event, if it is known whether it was marked.
select * exclude (is_repeat, has_old_tag)
from {{ ref('int_sightings') }}
where not is_repeat and (is_marked or (kind = 'inspections' and not is_marked))

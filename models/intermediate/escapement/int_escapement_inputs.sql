{{ config(materialized='view') }}

-- One row a year and thing that its escapement rests on, or would if that gave a figure, so that
-- caveats follow it there.
with figures as (
    select * from {{ ref('int_escapement_choices') }}
    where is_selected or is_missed
)

select
    stock,
    year,
    'counts' as subject,
    unnest(count_methods) as part
from figures
union
select
    stock,
    year,
    unnest(list_filter(
        [if(basis = 'mark_recapture', basis, null), if(is_less_harvest, 'harvest', null)],
        lambda subject: subject is not null
    )) as subject,
    null as part
from figures

{{ config(materialized='view') }}

-- One row a year and thing that its chosen escapement rests on, so that caveats follow it there.
with chosen as (
    select * from {{ ref('escapement_by_size') }}
)

select
    stock,
    year,
    if(basis = 'census', 'counts', basis) as subject,
    case when basis = 'census' then method end as part
from chosen
where basis in ('census', 'mark_recapture')
union
select
    stock,
    year,
    'counts' as subject,
    indices.method as part
from chosen
inner join {{ ref('expanded_counts') }} as indices using (stock, year)
where chosen.basis = 'expansion' and chosen.escapement = indices.estimate
union
select
    stock,
    year,
    'harvest' as subject,
    null as part
from chosen
semi join {{ ref('int_harvest_above') }} using (stock, year, size_class)
where basis = 'mark_recapture' or method like '%less_harvest'

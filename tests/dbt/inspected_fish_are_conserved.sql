-- Tracing a recapture to its release neither loses an inspected fish nor makes two of it.
with fish as (
    select
        stock,
        year,
        n_fish
    from {{ ref('int_study_fish') }}
    where kind = 'inspections'
    union all
    select
        stock,
        year,
        -n_fish as n_fish
    from {{ ref('int_inspected') }}
)

select
    stock,
    year
from fish
group by all
having abs(sum(n_fish)) > 0.01

with ages as (
    select
        stock,
        year,
        total_age,
        escapement,
        harvest,
        run,
        {{ known_se() }} as se,
        {{ se_caveat() }},
        includes_harvest,
        harvest_ages_from,
        size_classes,
        is_filled,
        is_minimum,
        note,
        unaged_run
    from {{ ref('int_run_by_age') }}
    where breakdown = 'total_age'
)

select
    * exclude (unaged_run),
    unaged_run
from ({{ with_warnings('ages', 'run_by_age') }})

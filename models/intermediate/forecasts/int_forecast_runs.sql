-- The yearly totals that forecasts aim at. `target` and `size_basis` are a total's footing, and no
-- fit mixes two or takes a minimum. An inriver run is the main total only for a stock that has no other.
with runs as (
    select
        stock,
        year,
        if(method = 'escapement', 'escapement', 'run') as target,
        size_basis,
        run
    from {{ ref('int_total_run') }}
    anti join {{ ref('int_unreturned_runs') }} using (stock, year)
    where run is not null
    union all
    select
        stock,
        year,
        'inriver_run' as target,
        inriver_basis as size_basis,
        inriver_run as run
    from {{ ref('int_total_run') }}
    where inriver_run is not null and not is_inriver_minimum
)

select
    *,
    target != 'inriver_run' or bool_and(target = 'inriver_run') over (partition by stock) as is_main
from runs

with runs as (
    select * exclude (caveats) from {{ ref('int_run_table') }}
)

{{ with_warnings('runs', 'run') }}

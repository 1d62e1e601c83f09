select * from {{ ref('int_run_by_age') }}

-- The number of fish that each composition divides. `run` is a loaded total run.
with loaded_by_method as (
    select
        stock,
        year,
        if(quantity = 'inriver_run', 'inriver', 'run') as source,
        method,
        size_class = 'all' as is_whole,
        {{ sum_if_known('estimate') }} as total,
        {{ sum_if_known('se ** 2') }} as variance
    from {{ ref('int_loaded_totals') }}
    where quantity in ('inriver_run', 'total_run')
    group by all
),

loaded as (
    select * exclude (method, is_whole)
    from loaded_by_method
    qualify
        row_number() over (
            partition by stock, year, source order by is_whole desc, variance asc, method asc
        ) = 1
)

select * from loaded

union all

select
    stock,
    year,
    'escapement' as source,
    escapement as total,
    se ** 2 as variance
from {{ ref('escapement') }}

union all

-- Harvest with no standard error is taken as counted exactly, as fish tickets are.
select
    stock,
    year,
    'harvest' as source,
    {{ sum_if_known('harvest') }} as total,
    sum(coalesce(se, 0) ** 2) as variance
from {{ ref('annual_harvest') }}
group by all

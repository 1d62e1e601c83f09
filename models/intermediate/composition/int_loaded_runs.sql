-- The loaded inriver run and total run, by size class. Of several series, a known one for all
-- sizes comes first, then the one with most classes, and then the most precise.
with figures as (
    select
        stock,
        year,
        if(quantity = 'inriver_run', 'inriver', 'run') as source,
        method,
        size_class,
        size_class = 'all' as is_whole,
        estimate as n_fish,
        se ** 2 as variance
    from {{ ref('int_loaded_totals') }}
    where quantity in ('inriver_run', 'total_run')
),

series as (
    select
        stock,
        year,
        source,
        method,
        is_whole,
        {{ sum_if_known('n_fish') }} as total,
        {{ sum_if_known('variance') }} as total_variance
    from figures
    group by stock, year, source, method, is_whole
    qualify
        row_number() over (
            partition by stock, year, source
            order by total is null asc, is_whole desc, count(*) desc, total_variance asc, method asc
        ) = 1
)

select * exclude (is_whole)
from figures
inner join series using (stock, year, source, method, is_whole)

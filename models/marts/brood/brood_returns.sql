-- A fish of total age a that returns in year y was spawned in year y - a.
-- A brood whose recruits were loaded takes those in place of computed ones.
with loaded as (
    select
        stock,
        year as brood_year,
        total_age,
        method,
        size_class = 'all' as is_whole,
        sum(estimate) as returns,
        sqrt({{ sum_if_known('se ** 2') }}) as se
    from {{ ref('int_loaded_parts') }}
    where quantity = 'recruits' and is_addend and total_age is not null
    group by stock, year, total_age, method, is_whole
    qualify rank() over (partition by stock, year order by method asc, is_whole desc) = 1
),

loaded_broods as (
    select
        stock,
        year as brood_year
    from {{ ref('int_loaded_totals') }}
    where quantity = 'recruits'
),

computed as (
    select
        stock,
        year - total_age as brood_year,
        total_age,
        run as returns,
        se,
        includes_harvest,
        harvest_ages_from
    from {{ ref('run_by_age') }}
)

select
    *,
    false as is_loaded
from computed
anti join loaded_broods using (stock, brood_year)

union all by name

select
    * exclude (method, is_whole),
    true as is_loaded
from loaded

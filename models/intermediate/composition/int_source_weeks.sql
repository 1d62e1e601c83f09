-- The fish of each week, which weight dated samples: the escapement's from a census, and the
-- harvest's from its own rows if all of them have a week.
with censuses as (
    select
        stock,
        year,
        method,
        size_class,
        stat_week,
        sum(estimate) as n_fish
    from {{ ref('weekly_counts') }}
    semi join (
        select * from {{ ref('int_season_counts') }}
        where is_census
    ) as seasons using (stock, year, method, size_class)
    group by all
),

-- Of several censuses, the one that gives the escapement, else the largest.
series as (
    select
        stock,
        year,
        method,
        size_class = 'all' as is_whole,
        count(chosen.stock) > 0 as is_chosen,
        sum(n_fish) as total
    from censuses
    left join {{ ref('escapement_by_size') }} as chosen using (stock, year, method, size_class)
    group by stock, year, method, is_whole
    qualify row_number() over (partition by stock, year order by is_chosen desc, total desc, method, is_whole) = 1
),

harvests as (
    select
        stock,
        year,
        aged_by as fishery,
        size_class,
        stat_week,
        sum(harvest) as n_fish,
        {{ sum_if_known('variance') }} as variance
    from {{ ref('int_harvest_parts') }}
    where age is null and harvest > 0
    group by stock, year, aged_by, size_class, stat_week
    qualify bool_and(stat_week is not null) over (partition by stock, year, aged_by)
)

select
    stock,
    year,
    'escapement' as source,
    'all' as fishery,
    size_class,
    stat_week,
    n_fish
from censuses
inner join series using (stock, year, method)
where n_fish > 0 and is_whole = (size_class = 'all')

union all by name

select
    *,
    'harvest' as source
from harvests

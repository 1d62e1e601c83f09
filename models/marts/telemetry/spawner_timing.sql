-- The mean and spread of each area's timing (Mundy's, in Bednarski et al. 2022, equations 14 and 15).
-- A week's fish are placed on its Wednesday.
with weeks as (
    select
        *,
        week_start + 3 - make_date(year, 1, 1) as day,
        sum(day * proportion) over (partition by stock, year, spawning_area) as mean_day
    from {{ ref('weekly_spawner_timing') }}
)

select
    stock,
    year,
    spawning_area,
    cast(sum(n_fish) as integer) as n_fish,
    make_date(year, 1, 1) + cast(round(max(mean_day)) as integer) as mean_date,
    sqrt(sum((day - mean_day) ** 2 * proportion)) as sd_days,
    case when max(mean_day) is null then 'A week of tagging has no catch in counts or releases.' end as reason
from weeks
group by stock, year, spawning_area

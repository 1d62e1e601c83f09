-- One row a week of a test fishery: its CPUE, or its catch in a year that mostly lacks effort. Filled
-- days rest on other years, so only what was observed counts, and the catch of a week that was
-- fished on fewer days than usual is unknown. `week` counts on past the new year.
with weeks as (
    select
        *,
        2 * count(cpue) over season > count(*) over season as has_effort,
        median(days_counted) over (partition by stock, site, method, size_class, stat_week) as usual_days,
        case when has_effort then cpue when days_counted >= 0.8 * usual_days then observed end as abundance
    from {{ ref('weekly_counts') }}
    where method in ('fish_wheel', 'test_net') and days_counted > 0 and size_class != 'unknown'
    window season as (partition by stock, year, site, method, size_class)
)

select
    stock,
    concat_ws(', ', site, method, nullif(size_class, 'all'), if(has_effort, 'cpue', 'catch')) as series,
    year,
    stat_week + case
        when stat_week < 27 and year(week_start + 6) > year then 53
        when stat_week > 27 and year(week_start) < year then -53
        else 0
    end as week,
    abundance,
    effort_hours / days_counted as daily_effort
from weeks
where abundance is not null

-- Each test fishery's weekly CPUE, summed over the season so far; its catch, in a year with no
-- effort. Filled days rest on other years, later ones too, so only what was observed counts. The
-- sum stops at the first week that is missing, since that week is not zero.
with weeks as (
    select
        *,
        count(cpue) over season > 0 as has_effort,
        if(has_effort, cpue, observed) as abundance,
        (week_start - min(week_start) over season) // 7 + 1 as n_weeks
    from {{ ref('weekly_counts') }}
    where method in ('fish_wheel', 'test_net') and days_counted > 0
    window season as (partition by stock, year, site, method, size_class)
)

select
    stock,
    concat_ws(', ', site, method, nullif(size_class, 'all'), if(has_effort, 'cpue', 'catch')) as series,
    year,
    stat_week,
    sum(abundance) over so_far as cumulative
from weeks
window so_far as (partition by stock, year, site, method, size_class order by week_start)
qualify count(abundance) over so_far = n_weeks

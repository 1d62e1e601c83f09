-- Each season's passage so far, against the complete seasons before it at the same week. Fish
-- projected past a season's last count are no part of its progress, but are of its final total.
with weeks as (
    select
        * replace (coalesce(site, '') as site),
        {{ running_week('week_start + 6') }} as week,
        max(week_start) filter (where days_counted > 0) over (partition by {{ count_season() }}) as last_week_start
    from {{ ref('weekly_counts') }}
),

spans as (
    select
        stock,
        site,
        method,
        size_class,
        range(min(week), max(week) + 1) as all_weeks
    from weeks
    group by all
),

complete_seasons as (
    select
        {{ count_season() }},
        estimate as total,
        all_weeks
    from {{ ref('int_site_counts') }}
    inner join spans using (stock, site, method, size_class)
    where is_complete and estimate > 0 and days_counted > 0
),

-- A season has passed none of its fish before its first week, and all of them after its last.
past as (
    select
        {{ count_season() }},
        week,
        coalesce(sum(sum(estimate)) over (partition by {{ count_season() }} order by week), 0) as passed,
        total
    from (select * exclude (all_weeks), unnest(all_weeks) as week from complete_seasons)
    left join weeks using ({{ count_season() }}, week)
    group by {{ count_season() }}, week, total
),

earlier as (
    select
        own.* exclude (history_years),
        other.year as earlier_year
    from (select {{ count_season() }}, history_years from {{ ref('int_site_counts') }}) as own
    inner join complete_seasons as other using (stock, site, method, size_class)
    where other.year < own.year
    qualify row_number() over (partition by stock, own.year, site, method, size_class order by other.year desc)
        <= history_years
),

history as (
    select
        {{ count_season() }},
        week,
        count(*) as n_years,
        avg(passed) as mean_cumulative,
        min(passed) as min_cumulative,
        max(passed) as max_cumulative,
        avg(passed / total) as mean_proportion,
        min(passed / total) as min_proportion,
        max(passed / total) as max_proportion
    from earlier
    inner join (select * rename (year as earlier_year) from past) using (stock, earlier_year, site, method, size_class)
    group by all
)

select
    {{ published_count_season() }},
    stat_week,
    week_start,
    weeks.estimate - weeks.projected as estimate,
    weeks.cumulative - weeks.projected as cumulative,
    week_start < last_week_start or weeks.days_counted = 7 or last_date = week_start + 6 as is_week_over,
    cast(coalesce(n_years, 0) as integer) as n_years,
    mean_cumulative,
    min_cumulative,
    max_cumulative,
    mean_proportion,
    case when is_week_over and mean_cumulative > 0 then weeks.cumulative / mean_cumulative end as ratio_to_mean,
    case when is_week_over and mean_proportion >= 0.05 then weeks.cumulative / mean_proportion end as projected_total,
    case when projected_total is not null then weeks.cumulative / max_proportion end as total_if_early,
    case when projected_total is not null and min_proportion > 0 then weeks.cumulative / min_proportion end
        as total_if_late
from weeks
inner join (select {{ count_season() }}, last_date from {{ ref('int_site_counts') }}) using ({{ count_season() }})
left join history using ({{ count_season() }}, week)
where week_start <= last_week_start

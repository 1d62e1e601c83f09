-- Passage and catch by statistical week, from a season's first count or filled day to its last.
with periods as (
    select
        *,
        min(mid_date) filter (where estimate is not null) over season as first_day,
        max(mid_date) filter (where estimate is not null) over season as last_day
    from {{ ref('int_count_periods') }}
    where is_passage
    window season as (partition by {{ count_season() }})
),

weeks as (
    select
        {{ count_season() }},
        stat_week,
        min(mid_date) as first_date,
        sum(observed) as observed,
        sum(estimate) as estimate,
        sum(estimate - coalesce(expanded, 0)) as filled,
        coalesce(sum(estimate) filter (where is_projected), 0) as projected,
        cast(coalesce(sum(if(period = 'week', 7, 1)) filter (where expanded is not null), 0) as integer)
            as days_counted,
        sum(effort_hours) as effort_hours,
        sum(observed) filter (where effort_hours > 0) / nullif(sum(effort_hours), 0) as cpue
    from periods
    where mid_date between first_day and last_day
    group by all
)

select
    {{ published_count_season() }},
    stat_week,
    first_date - cast(dayofweek(first_date) as integer) as week_start,
    observed,
    estimate,
    filled,
    projected,
    days_counted,
    effort_hours,
    cpue,
    sum(estimate) over (season order by first_date, stat_week) as cumulative,
    case when sum(estimate) over season > 0 then cumulative / sum(estimate) over season end as cumulative_proportion
from weeks
window season as (partition by {{ count_season() }})

-- One row for each day, week or season that has a count of its own, with subsamples expanded.
-- Repeated surveys see the same fish again, so they give their peak. A count for a whole day stands
-- in place of that day's hours.
with counts as (
    select
        *,
        date is not null and time is not null and coverage != 'survey' as is_timed,
        coalesce(least(nullif(counted_minutes, 0) / period_minutes, 1), 1) as fraction
    from {{ ref('int_counts') }}
),

periods as (
    select
        {{ count_season() }},
        coverage,
        date,
        case when date is null then stat_week end as own_week,
        min(stat_week) as week,
        bool_and(is_census) as is_census,
        bool_or(is_estimated) as is_agency_estimate,
        bool_or(is_counted and not is_timed) as is_whole,
        case
            when coverage = 'survey' then max(count)
            when is_whole then sum(count) filter (where not is_timed)
            else sum(count)
        end as observed,
        if(coverage = 'survey', observed, sum(count / fraction) filter (where not is_timed)) as whole_count,
        sum({{ subsample_variance('count', 'fraction') }}) filter (where not is_timed) as whole_variance,
        coalesce(
            sum(effort_hours) filter (where is_counted and not is_timed), sum(effort_hours) filter (where is_counted)
        ) as effort_hours
    from counts
    group by {{ count_season() }}, coverage, date, own_week
)

select
    {{ count_season() }},
    coverage,
    is_census,
    date,
    week as stat_week,
    is_agency_estimate,
    observed,
    if(is_whole, whole_count, timed.expanded) as expanded,
    if(is_whole, whole_count, timed.estimate) as estimate,
    if(is_whole, whole_variance, timed.variance) as variance,
    not is_whole and coalesce(timed.share < 1 and timed.estimate is not null, false) as has_missed_hours,
    effort_hours,
    case when not is_whole then timed.scheduled_hours end as scheduled_hours
from periods
left join {{ ref('int_timed_days') }} as timed using ({{ count_season() }}, date)

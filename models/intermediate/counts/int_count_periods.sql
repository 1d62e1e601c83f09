-- Every day, week and season of counts, with missed days filled. A count for a whole week stands in
-- place of that week's days.
with fills as (
    select
        *,
        make_date(year, 3, 1) + day as date
    from {{ ref('int_filled_days') }}
    where day is not null
),

-- A day that was barely counted is filled, but never to fewer fish than were seen.
periods as (
    select
        {{ count_season() }},
        date,
        coalesce(counts.stat_week, {{ stat_week('date') }}) as stat_week,
        case when date is not null then 'day' when counts.stat_week is not null then 'week' else 'season' end as period,
        coalesce(counts.coverage = 'survey', false) as is_survey,
        counts.is_census,
        counts.observed,
        counts.expanded,
        coalesce(counts.estimate, greatest(fills.estimate, counts.expanded)) as estimate,
        coalesce(fills.variance, if(counts.estimate is null, 0, counts.variance)) as variance,
        coalesce(fills.covariance, counts.covariance, 0) as covariance,
        coalesce(fills.fill_method, case when counts.has_missed_hours then 'daily_pattern' end) as fill_method,
        coalesce(fills.is_projected, false) as is_projected,
        coalesce(counts.is_agency_estimate, false) as is_agency_estimate,
        counts.mixed_count,
        counts.sample_name,
        counts.sample_error,
        counts.n_without_minutes,
        counts.effort_hours,
        counts.scheduled_hours
    from {{ ref('int_apportioned_periods') }} as counts
    full join fills using ({{ count_season() }}, date)
),

-- Weekly counts that run through New Year go on into the next calendar year.
weekly_seasons as (
    select
        {{ count_season() }},
        list(stat_week) filter (where estimate is not null) as own_weeks,
        {{ is_winter() }} as is_winter
    from periods
    where period = 'week'
    group by all
)

select
    periods.*,
    coalesce(date, {{ stat_week_start('if(is_winter and stat_week < 26, year + 1, year)', 'stat_week') }} + 3)
        as mid_date,
    not is_survey and period != 'season'
    and not (period = 'day' and coalesce(list_contains(own_weeks, stat_week), false)) as is_passage
from periods
left join weekly_seasons using ({{ count_season() }})

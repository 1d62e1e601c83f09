-- A day's passage from counts by time of day. Each period's subsample is expanded by the minutes
-- counted. Missed periods are filled by the share of a day's fish that they usually hold.
with periods as (
    select
        {{ count_season() }},
        date,
        floor(epoch(time) / 60 / period_minutes) as period,
        max(period_minutes) as minutes,
        sum(count) filter (where is_counted) as fish,
        least(1, coalesce(
            sum(counted_minutes / period_minutes) filter (where is_counted), avg(cast(is_counted as integer))
        )) as fraction,
        fish / fraction as expanded
    from {{ ref('int_counts') }}
    where date is not null and time is not null and coverage != 'survey'
    group by {{ count_season() }}, date, period
),

compared as (
    select
        *,
        count(distinct date) over (partition by {{ count_season() }}) as days_in_season,
        avg(abs(fish)) over (partition by {{ count_season() }}, date) as mean_fish,
        expanded - lag(expanded ignore nulls) over (partition by {{ count_season() }}, date order by period) as step
    from periods
),

-- A period's fish against those of the same days' average period. Ten fish are added to both, so
-- that a thin run has an even day. A weir or a net holds fish until they are counted, so only a
-- sonar or a tower misses a period that the file leaves out.
daily_pattern as (
    select
        {{ count_season() }},
        period,
        max(minutes) as minutes,
        (coalesce(sum(abs(fish)), 0) + 10) / (coalesce(sum(mean_fish) filter (where fish is not null), 0) + 10)
            as weight,
        method in ('sonar', 'tower') and count(*) >= max(days_in_season) / 2 as is_scheduled
    from compared
    group by {{ count_season() }}, period
),

schedules as (
    select
        {{ count_season() }},
        sum(weight) as scheduled_weight,
        sum(minutes) / 60 as scheduled_hours
    from daily_pattern
    where is_scheduled
    group by all
),

days as (
    select
        {{ count_season() }},
        date,
        sum(expanded) as expanded,
        count(expanded) as n_periods,
        avg(fraction) filter (where fish is not null) as fraction,
        avg(step ** 2) / 2 as period_variance,
        sum(abs(fish)) as fish,
        max(scheduled_hours) as scheduled_hours,
        round(sum(weight) filter (where fish is not null) / (
            coalesce(max(scheduled_weight), 0) + coalesce(sum(weight) filter (where not is_scheduled), 0)
        ), 9) as share_of_day
    from compared
    inner join daily_pattern using ({{ count_season() }}, period)
    left join schedules using ({{ count_season() }})
    group by all
)

-- The variance is that of a systematic sample, from successive differences. A day with under a
-- quarter of the usual day's counting has no estimate here: it is filled as a missed day.
select
    {{ count_season() }},
    date,
    expanded,
    scheduled_hours,
    if(fills, share_of_day, 1) as share,
    case
        when not fills or share_of_day >= median(share_of_day) over (partition by {{ count_season() }}) / 4
            then expanded / share
    end as estimate,
    coalesce(
        (1 - fraction * share) * n_periods * period_variance / share ** 2,
        {{ subsample_variance('fish', 'fraction * share') }}
    ) as variance
from days
inner join {{ ref('int_count_rules') }} using (stock, year)

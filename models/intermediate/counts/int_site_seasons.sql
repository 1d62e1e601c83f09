-- The sum of each season of a census or a catch at one site, and whether it is whole. A count for a
-- longer period stands in place of the shorter ones inside it, and is checked against them. A season
-- that is all blanks has a row with no estimate.
with periods as (
    select
        *,
        if(period = 'week', 7, 1) as days,
        coalesce(estimate, expanded) as fish,
        min(mid_date) filter (where expanded is not null) over season as first_counted,
        max(mid_date) filter (where expanded is not null) over season as last_counted,
        bool_or(period = 'season' and expanded is not null) over season as has_total,
        bool_or(is_passage) over season as has_passage
    from {{ ref('int_count_periods') }}
    where not is_survey
    window season as (partition by {{ count_season() }})
),

sums as (
    select
        {{ count_season() }},
        bool_and(is_census) as is_census,
        sum(observed) as observed,
        sum(fish) as estimate,
        sum(variance + covariance) filter (where periods.estimate is not null) as variance,
        sum(fish - coalesce(expanded, 0)) as filled,
        sum(fish) filter (where is_projected) as projected,
        min(date) filter (where expanded is not null) as first_date,
        max(date) filter (where expanded is not null) as last_date,
        arg_max(date, (fish, -epoch(date))) filter (where fish is not null) as peak_date,
        cast(sum(days) filter (where expanded is not null and not periods.has_total) as integer) as days_counted,
        count(fill_method) as days_filled,
        max(mid_date + days // 2) filter (where fish is not null)
        - min(mid_date - days // 2) filter (where fish is not null) + 1
        - coalesce(sum(days) filter (where periods.estimate is not null), 0) as days_lacking,
        sum(days) filter (where periods.estimate is null and mid_date between first_counted and last_counted)
            as days_blank,
        bool_or(periods.has_total and periods.estimate is null) as has_blank_part,
        sum(n_without_minutes) as n_without_minutes,
        sum(effort_hours) as effort_hours,
        sum(observed) filter (where effort_hours > 0) / nullif(sum(effort_hours), 0) as cpue,
        bool_or(mixed_count is not null) as is_apportioned,
        bool_or(has_total) as has_total,
        min(scheduled_hours) as scheduled_hours
    from periods
    where if(periods.has_total or not has_passage, period = 'season', is_passage)
    group by all
),

-- A week's count may be more than its days, if they are only some of the seven.
weeks as (
    select
        {{ count_season() }},
        stat_week,
        sum(fish) filter (where period = 'week') - sum(fish) filter (where period = 'day') as excess
    from periods
    semi join (select * from periods where period = 'week') as weekly using ({{ count_season() }})
    group by all
    having excess < 0 or (excess > 0 and count(fish) filter (where period = 'day') = 7)
),

parts as (
    select
        {{ count_season() }},
        sum(fish) as fish_of_parts
    from periods
    where has_total and is_passage
    group by all
),

odd_weeks as (
    select
        {{ count_season() }},
        list(stat_week order by stat_week) as odd_weeks,
        sum(abs(excess)) as fish_at_odds
    from weeks
    group by all
),

series as (
    select
        {{ count_season() }},
        bool_and(is_stray) as is_stray,
        list(caveat order by written_site, written_class) as series_caveats
    from {{ ref('int_count_series') }}
    group by all
),

unfilled as (
    select
        {{ count_season() }},
        shortfall,
        doubt,
        variance as variance_of_ends
    from {{ ref('int_filled_days') }}
    where day is null
),

judged as (
    select
        sums.* exclude (
            days_lacking, days_blank, has_blank_part, has_total, n_without_minutes, scheduled_hours, variance
        ),
        variance + coalesce(variance_of_ends, 0) as variance,
        variance_of_ends,
        coalesce(series.is_stray, false) as is_stray,
        if(series.is_stray, 0, greatest(if(is_absent_zero, days_blank, days_lacking), 0)) as days_missed,
        case
            when has_blank_part then 'one of its rows is blank'
            when fills then coalesce(
                unfilled.shortfall, ends.shortfall, 'missed days (' || nullif(days_missed, 0) || ') add nothing'
            )
        end as lack,
        estimate is not null and lack is null as is_complete,
        [
            {
                'level': 'note',
                'code': 'apportioned',
                'text': case when is_apportioned and estimate is not null
                    then 'It is a share of a count of mixed species.' end
            },
            {
                'level': 'note',
                'code': 'part_of_day',
                'text': case when scheduled_hours < 24
                    then format('The counts cover {:g} hours of the day.', scheduled_hours) end
            },
            {
                'level': 'note',
                'code': 'blank_minutes',
                'text': 'Counts with blank counted_minutes (' || nullif(n_without_minutes, 0)
                    || ') are expanded as the others are.'
            },
            {
                'level': 'note',
                'code': 'filling_off',
                'text': case when days_missed > 0 and not fills
                    then format('Filling is off, so missed days ({}) add nothing.', days_missed) end
            },
            {
                'level': 'warning',
                'code': 'part_season',
                'text': 'It is a minimum: ' || lack || '. Load any missing counts, or an estimate of the whole season.'
            },
            {
                'level': 'warning',
                'code': 'part_season',
                'text': case
                    when estimate is null and not is_apportioned then 'Its counts are all blank.'
                    when is_complete and days_counted is not null then 'It may be short: ' || ends.doubt || '.'
                end
            },
            {
                'level': 'note',
                'code': 'heavy_end',
                'text': case when is_complete and days_counted is not null and has_heavy_end and ends.doubt is null
                    then 'Counting began or ended with the run above its daily mean, so fish may have been missed.' end
            },
            {
                'level': 'note',
                'code': 'filled_days',
                'text': case when days_filled > 0 then concat(
                    format('Filling adds {:,.0f} fish on {} day', filled, days_filled), if(days_filled = 1, '.', 's.'),
                    format(' Of those, {:,.0f} are projected past the last count, on {}.', projected, last_date)
                ) end
            },
            {
                'level': 'warning',
                'code': 'filled_ends',
                'text': 'It is uncertain: ' || unfilled.doubt || '.'
            },
            {
                'level': 'note',
                'code': 'short_season',
                'text': case when variance_of_ends > 0 and days_filled = 0 then
                    'Other years were counted earlier or later. The standard error allows for fish on those days.'
                end
            },
            {
                'level': if(abs(estimate - fish_of_parts) > 0.05 * abs(estimate), 'warning', 'note'),
                'code': 'total_disagrees',
                'text': case when abs(estimate - fish_of_parts) >= 1 then format(
                    'The season''s total of {:,.0f} is used, but its days or weeks add to {:,.0f}. '
                    || 'Remove the total to use them.', estimate, fish_of_parts
                ) end
            },
            {
                'level': if(fish_at_odds > 0.02 * abs(estimate), 'warning', 'note'),
                'code': 'total_disagrees',
                'text': case when fish_at_odds >= 1 then format(
                    'The count for week {} is used, but differs from its days by {:,.0f} fish. '
                    || 'If it is a day''s count, give it its date.', {{ some_names('odd_weeks') }}, fish_at_odds
                ) end
            }
        ] || coalesce(series_caveats, []) || if(has_total, [], coalesce(oddities, [])) as caveats
    from sums
    inner join {{ ref('int_count_rules') }} using (stock, year)
    left join unfilled using ({{ count_season() }})
    left join {{ ref('int_season_ends') }} as ends using ({{ count_season() }})
    left join parts using ({{ count_season() }})
    left join odd_weeks using ({{ count_season() }})
    left join series using ({{ count_season() }})
    left join {{ ref('int_count_oddities') }} using ({{ count_season() }})
)

select * exclude (lack) replace ({{ given_caveats('caveats') }} as caveats)
from judged

-- A row for each tagging study whose two events both stop while the run is still coming, or both start
-- when it is well under way. Either event alone can carry an estimate to that end of the run.
with fish as (
    select
        stock,
        year,
        true as is_tagging,
        date,
        stat_week as given_week,
        coalesce(stat_week, try_cast(release_stratum as integer)) as stat_week,
        sum(n_fish) as n_fish
    from {{ ref('int_marks') }}
    group by all
    union all
    select
        stock,
        year,
        false as is_tagging,
        date,
        stat_week as given_week,
        coalesce(stat_week, try_cast(recovery_stratum as integer)) as stat_week,
        sum(n_fish) as n_fish
    from {{ ref('int_inspected') }}
    where not is_marked
    group by all
),

-- Time is in weeks, and week 31 ends at 31.0.
timed as (
    select
        *,
        coalesce(
            (date - ({{ stat_week_start('year', 1) }}) + 1) / 7, {{ season_week('stock, year') }}
        ) as moment
    from fish
    where n_fish > 0
),

-- An event ends with all but its last few fish, so that a stray one does not prolong it.
passed as (
    select
        *,
        sum(n_fish) over (one_event order by moment nulls last) as so_far,
        sum(if(moment is null, 0, n_fish)) over one_event as n_timed,
        sum(n_fish) over one_event as n_all
    from timed
    window one_event as (partition by stock, year, is_tagging)
),

ended as (
    select
        *,
        min(moment) filter (where so_far >= 0.995 * n_timed) over (partition by stock, year, is_tagging) as ends
    from passed
    where moment is not null and n_timed > n_all / 2
),

weeks as (
    select
        stock,
        year,
        is_tagging,
        ends,
        floor(ends - moment + 0.01) as weeks_back,
        min(moment) as begins,
        count(given_week) > 0 as has_weeks,
        sum(n_fish) as n_fish
    from ended
    where moment <= ends
    group by all
),

-- The fish of the first, the last and the last two weeks, as shares of the peak week's.
events as (
    select
        stock,
        year,
        is_tagging,
        ends,
        min(begins) as begins,
        count(*) >= if(bool_or(has_weeks), 3, 5) as has_curve,
        arg_max(n_fish, weeks_back) / max(n_fish) as opening,
        arg_min(n_fish, weeks_back) / max(n_fish) as closing,
        max(n_fish) filter (where weeks_back < 2) / max(n_fish) as lately
    from weeks
    group by all
),

studies as (
    select
        tagging.*,
        recovery.ends <= tagging.ends + 2 and recovery.lately > 0.25 as stop_together,
        recovery.begins between tagging.begins - 1 and tagging.begins + 2 and recovery.has_curve
        and recovery.opening > 0.55 and tagging.opening > 0.55 as start_together
    from events as tagging
    inner join events as recovery using (stock, year)
    where tagging.is_tagging and not recovery.is_tagging and recovery.begins <= tagging.ends
),

earlier_weeks as (
    select
        *,
        proportion_passed
        - lag(proportion_passed, 1, 0) over (partition by stock, year, timing_year order by timing_week) as share
    from {{ ref('int_earlier_timing') }}
),

-- Strata that end before any earlier run began are not weeks.
earlier as (
    select
        stock,
        year,
        sum(share * greatest(least(timing_week - ends, 1), 0)) / count(distinct timing_year) as to_come,
        sum(if(timing_week <= begins - 1, share, 0)) / count(distinct timing_year) as gone_by
    from studies
    inner join earlier_weeks using (stock, year)
    group by all
    having to_come < 0.999
),

judged as (
    select
        *,
        stop_together and (
            -- The tags rose with the run and have not fallen, unless earlier runs were over by then.
            (has_curve and opening < 0.5 and closing > 0.55 and coalesce(to_come > 0.04, true))
            -- Earlier runs went on, and this one has not tailed off early. Its last week may be a part of one.
            or (to_come > 0.1 and closing > 0.3)
            or (to_come > 0.2 and lately > 0.7)
        ) as stops_early,
        -- Earlier runs had begun. With none to go by, the tags only fell from their first week.
        start_together and coalesce(
            gone_by between 0.15 and 0.999, has_curve and opening > 0.9 and closing < 0.25
        ) as starts_late
    from studies
    left join earlier using (stock, year)
)

select
    stock,
    year,
    format(
        'Tagging and recovery {} in week {:.0f}, {}, so the estimate covers only part of the season. '
        || 'Load the {} weeks of releases and inspections.',
        if(stops_early, 'stop', 'start'),
        (ceil(if(stops_early, ends, begins) - 0.01) - 1) % if(ends > 54, 52, 1000) + 1,
        case
            when stops_early then coalesce(
                format('when {:.0f}% of the run was still to come in earlier years', 100 * to_come),
                format('with tags still going out at {:.0f}% of their peak rate', 100 * closing)
            )
            else coalesce(
                format('when {:.0f}% of the run had passed in earlier years', 100 * gone_by),
                'with tags already going out at their peak rate'
            )
        end,
        if(stops_early, 'later', 'earlier')
    ) as shortfall
from judged
where stops_early or starts_late

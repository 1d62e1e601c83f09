-- One row for each day, week or season that has a count of its own, with subsamples expanded.
-- Repeated surveys see the same fish again, so they give their peak. A count for a whole day stands
-- in place of that day's hours, unless it is the fewer fish. `expanded` is what was seen of a period,
-- and `estimate` is NULL unless that was all of it.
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
        sum(count) filter (where is_timed) as timed_fish,
        sum(count) filter (where not is_timed) as untimed_fish,
        bool_or(is_counted and not is_timed) and coalesce(untimed_fish >= timed_fish, true) as is_whole,
        case
            when coverage = 'survey' then max(count)
            when is_whole then untimed_fish
            else sum(count)
        end as observed,
        if(coverage = 'survey', observed, sum(count / fraction) filter (where not is_timed)) as whole_count,
        sum({{ subsample_variance('count', 'fraction') }}) filter (where not is_timed) as whole_variance,
        coverage != 'survey' and min(written_site) = max(written_site)
        and bool_or(count is null and not is_timed and effort_hours is distinct from 0) as has_blank_part,
        count(*) filter (where lacks_minutes) as n_without_minutes,
        coalesce(
            sum(effort_hours) filter (where is_counted and not is_timed), sum(effort_hours) filter (where is_counted)
        ) as effort_hours
    from counts
    group by {{ count_season() }}, coverage, date, own_week
),

expanded as (
    select
        {{ count_season() }},
        coverage,
        is_census,
        date,
        week as stat_week,
        is_agency_estimate,
        observed,
        if(is_whole, whole_count, timed.expanded + coalesce(whole_count, 0)) as expanded,
        case
            when is_whole then if(has_blank_part, null, whole_count)
            when timed.estimate is not null then greatest(timed.estimate, timed.expanded + whole_count)
        end as estimate,
        if(is_whole, whole_variance, timed.variance) as variance,
        not is_whole and coalesce(timed.share < 1 and timed.estimate is not null, false) as has_missed_hours,
        n_without_minutes,
        effort_hours,
        case when not is_whole then timed.scheduled_hours end as scheduled_hours
    from periods
    left join {{ ref('int_timed_days') }} as timed using ({{ count_season() }}, date)
),

-- Unsized fish are listed when there are any, so a day on which the classes were counted had none.
none_unsized as (
    select distinct
        stock,
        year,
        site,
        method,
        'unknown' as size_class,
        coverage,
        remainders.is_census,
        date,
        stat_week,
        false as is_agency_estimate,
        0 as observed,
        0 as expanded,
        0 as estimate,
        0 as variance,
        false as has_missed_hours,
        0 as n_without_minutes
    from expanded as sized
    inner join (
        select stock, year, site, method, bool_and(is_census) as is_census, bool_or(date is null) as is_undated
        from expanded
        where size_class = 'unknown' and coverage != 'survey'
        group by all
        having count(stat_week) = count(*)
    ) as remainders using (stock, year, site, method)
    where size_class not in ('all', 'unknown') and estimate is not null and (date is null) = is_undated
    and stat_week is not null
)

select * from expanded
union all by name
select * from none_unsized as zeros
where not exists (
    select 1 from expanded as given
    where
        given.size_class = 'unknown'
        and (given.stock, given.year, given.site, given.method) = (zeros.stock, zeros.year, zeros.site, zeros.method)
        and given.stat_week = zeros.stat_week and given.date is not distinct from zeros.date
)

-- Each season of daily counts that may have missed fish, with the nearest other seasons of its site:
-- one that has a gap, whose dates would have cut a tail off another season, or that a quarter of them
-- outran by over a week.
with days as (
    select
        {{ count_season() }},
        cast(date - make_date(year, 3, 1) as integer) as day,  -- From March, so that leap years line up.
        estimate,
        is_agency_estimate
    from {{ ref('int_apportioned_periods') }}
    anti join (select * from {{ ref('int_count_series') }} where is_stray) as strays using ({{ count_season() }})
    where coverage != 'survey' and (date is not null or estimate is not null)
),

listed as (
    select
        {{ count_season() }},
        list_sort(list({ 'day': day, 'fish': estimate }) filter (where day is not null)) as counts,
        min(day) filter (where estimate is not null) as first_day,
        max(day) filter (where estimate is not null) as last_day,
        count(estimate) filter (where day is not null) as n_counted,
        sum(greatest(estimate, 0)) filter (where day is not null) as total,
        count(day) = count(*) as is_all_daily,
        coalesce(bool_or(is_agency_estimate), false) as has_agency_estimates
    from days
    group by all
    having n_counted > 0
),

seasons as materialized (
    select * replace (list_filter(counts, lambda c: c['day'] between first_day and last_day) as counts)
    from listed
),

targets as (
    select
        seasons.* exclude (counts, has_agency_estimates),
        bool_or(has_agency_estimates) over (partition by stock, site, method) as does_agency_fill,
        rules.* exclude (stock, year),
        n_counted < if(is_absent_zero, len(counts), last_day - first_day + 1) as has_gap
    from seasons
    inner join {{ ref('int_count_rules') }} as rules using (stock, year)
    where fills and is_all_daily
),

nearest as (
    select
        targets.*,
        other.year as counted_year,
        greatest(targets.first_day - other.first_day, other.last_day - targets.last_day) as days_further
    from targets
    inner join (select * exclude (counts) from seasons) as other using (stock, site, method, size_class)
    where other.year = targets.year or (other.n_counted >= 10 and other.total > 0)
    qualify row_number() over (
        partition by stock, targets.year, site, method, size_class order by abs(other.year - targets.year), other.year
    ) <= history_years + 1
),

others as (
    select
        * exclude (first_day, last_day, total, has_agency_estimates) rename (year as counted_year),
        total as other_total
    from seasons
),

doubtful as (
    select {{ count_season() }} from targets
    where has_gap

    union

    select {{ count_season() }}
    from (select * from nearest where days_further > 0 and not has_gap and not is_absent_zero)
    inner join others using (stock, counted_year, site, method, size_class)
    where
        list_sum(list_transform(counts, lambda c: if(c['day'] between first_day and last_day, 0, c['fish'])))
        >= min_tail_share * other_total

    union

    select {{ count_season() }} from nearest
    where counted_year != year and not is_absent_zero
    group by all
    having avg(cast(days_further > 7 as integer)) >= 0.25
)

select
    {{ count_season() }},
    does_agency_fill,
    counted_year,
    list_transform(counts, lambda c: c['day']) as days,
    list_transform(counts, lambda c: c['fish']) as counts
from nearest
inner join doubtful using ({{ count_season() }})
inner join others using (stock, counted_year, site, method, size_class)

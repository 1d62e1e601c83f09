-- Each season of days or weeks that may lack its start or its end, after any filling. A `shortfall`
-- makes it a minimum, and a `doubt` is a warning.
--
-- An end's weight is the daily share of the fish there, times half the SD of the season's timing. For a
-- bell-shaped run that is about the share beyond it. A level series has heavy ends too, so a heavy end
-- counts only if the other end is quiet, or if the file or another series goes on past it.
with periods as (
    select
        {{ count_season() }},
        mid_date - make_date(year, 3, 1) as day,
        {{ running_week('mid_date') }} as week,
        if(period = 'week', 7, 1) as days,
        case when estimate < 0 then 0 else estimate end as fish
    from {{ ref('int_count_periods') }}
    anti join (select * from {{ ref('int_count_series') }} where is_stray) as strays using ({{ count_season() }})
    where is_passage
),

listed as (
    select
        {{ count_season() }},
        min(day) as first_listed,
        max(day) as last_listed,
        min(day) filter (where fish is not null) as first_day,
        max(day) filter (where fish is not null) as last_day,
        min(week) filter (where fish is not null) as first_week,
        max(week) filter (where fish is not null) as last_week,
        count(fish) as n_periods,
        max(days) = 7 as is_weekly,
        sum(fish) as total,
        total / sum(days) filter (where fish is not null) as mean_rate,
        sqrt({{ at_least_zero('sum(fish * day ** 2) / total - (sum(fish * day) / total) ** 2') }} + max(days) ** 2 / 12)
            as sd_days
    from periods
    group by {{ count_season() }}
    having total > 0
),

seasons as materialized (
    select
        *,
        n_periods >= if(is_weekly, 4, 10) as has_shape,
        count(*) filter (where has_shape) over (partition by stock, site, method, size_class, is_weekly)
        > cast(has_shape as integer) as has_history,
        min(first_day) over together as first_of_any,
        max(last_day) over together as last_of_any
    from listed
    window together as (partition by stock, year, method)
),

rates as (
    select
        {{ count_season() }},
        if(is_weekly, 1, greatest(3, n_periods // 15)) as end_days,
        avg(fish / days) filter (where day < first_day + end_days) as opening_rate,
        avg(fish / days) filter (where day > last_day - end_days) as closing_rate
    from periods
    inner join seasons using ({{ count_season() }})
    group by {{ count_season() }}, end_days
),

-- Weekly counts are not filled, but are compared with the nearest years.
weeks as materialized (
    select
        {{ count_season() }},
        week,
        sum(fish) as fish
    from periods
    semi join (select * from seasons where is_weekly) as weekly using (stock, site, method, size_class)
    group by all
),

nearest as (
    select
        {{ count_season() }},
        other.year as other_year,
        own.first_week,
        own.last_week,
        (other.last_week - other.first_week) - (own.last_week - own.first_week) as weeks_short,
        other.total as other_total
    from seasons as own
    inner join {{ ref('int_count_rules') }} using (stock, year)
    inner join seasons as other using (stock, site, method, size_class)
    where own.is_weekly and other.year != own.year
    qualify row_number() over (
        partition by stock, own.year, site, method, size_class order by abs(other.year - own.year), other.year
    ) <= history_years
),

outside as (
    select
        {{ count_season() }},
        other_year,
        weeks_short,
        sum(if(week between first_week and last_week, 0, fish) / other_total) as share_outside
    from nearest
    inner join (select * rename (year as other_year) from weeks) as others
        using (stock, other_year, site, method, size_class)
    group by all
),

usual as (
    select
        {{ count_season() }},
        median(weeks_short) as weeks_short,
        median(share_outside) as share_outside
    from outside
    group by all
),

ends as (
    select
        *,
        unnest([
            {
                'verb': 'began', 'end_day': first_day, 'rate': opening_rate, 'other_rate': closing_rate,
                'is_left_blank': first_listed < first_day,
                'is_outlasted': first_of_any < first_day - 2 and last_of_any <= last_day + 2
            },
            {
                'verb': 'ended', 'end_day': last_day, 'rate': closing_rate, 'other_rate': opening_rate,
                'is_left_blank': last_listed > last_day,
                'is_outlasted': last_of_any > last_day + 2 and first_of_any >= first_day - 2
            }
        ], recursive := true)
    from seasons
    inner join rates using ({{ count_season() }})
    inner join {{ ref('int_count_rules') }} using (stock, year)
    left join usual using ({{ count_season() }})
    where fills and not is_absent_zero
),

judged as (
    select
        *,
        rate / total * sd_days / 2 as weight,
        is_left_blank or (has_shape and other_rate < rate / 3) as is_broken_off,
        format(
            'counting {} {} {} with {:,.0f} fish a day passing, so fish may have been missed',
            verb, if(is_weekly, 'in week', 'on'),
            if(
                is_weekly,
                cast((if(verb = 'began', first_week, last_week) - 1) % 52 + 1 as varchar),
                cast(make_date(year, 3, 1) + cast(end_day as integer) as varchar)
            ),
            rate
        ) as cut,
        format('other years had {:.0f}% of their fish outside its weeks', 100 * share_outside) as short,
        case
            when weeks_short >= 2 and share_outside >= 0.2 then short
            when not has_history and is_broken_off and weight >= 2 * min_tail_share then cut
        end as shortfall,
        case
            when weight < min_tail_share then null
            when weeks_short >= 1 and share_outside >= min_tail_share then short
            when is_outlasted and not has_history then cut
            when is_broken_off and (weight >= 2 * min_tail_share or not has_history) then cut
        end as doubt
    from ends
)

select
    {{ count_season() }},
    string_agg(distinct shortfall, ', and ' order by shortfall) as shortfall,
    string_agg(distinct doubt, ', and ' order by doubt) as doubt,
    bool_or(last_day - first_day >= 13 and not is_weekly and rate > mean_rate * (1 + 1e-9)) as has_heavy_end
from judged
group by all

-- Every day, week and season of counts, with missed days filled. A count for a whole week stands in
-- place of that week's days.
with periods as (
    select
        *,
        case when date is not null then 'day' when stat_week is not null then 'week' else 'season' end as period
    from {{ ref('int_apportioned_periods') }}
),

-- Weekly counts that run through New Year go on into the next calendar year.
weekly_seasons as (
    select
        {{ count_season() }},
        list(stat_week) filter (where estimate is not null) as own_weeks,
        min(stat_week) <= 4 and max(stat_week) >= 49 and not bool_or(stat_week between 24 and 28) as is_winter
    from periods
    where period = 'week'
    group by all
)

select
    periods.*,
    cast(null as varchar) as fill_method,
    false as is_projected,
    coalesce(date, {{ stat_week_start('if(is_winter and stat_week < 26, year + 1, year)', 'stat_week') }} + 3)
        as mid_date,
    coverage != 'survey' and period != 'season'
    and not (period = 'day' and coalesce(list_contains(own_weeks, stat_week), false)) as is_passage
from periods
left join weekly_seasons using ({{ count_season() }})

-- Mundy's timing: the share of the season that passes each day is a probability distribution, with
-- a mean, a variance and quartiles. A week's count is placed on its Wednesday.
with passage as (
    select
        {{ count_season() }},
        period,
        estimate,
        mid_date,
        mid_date - make_date(year, 1, 1) + 1 as day,
        {{ running_week('mid_date') }} as week,
        sum(estimate) over season as total,
        case when total > 0 then estimate / total end as share,
        case when total > 0 then round(sum(estimate) over (season order by mid_date) / total, 9) end as passed
    from {{ ref('int_count_periods') }}
    where is_passage and estimate is not null
    window season as (partition by {{ count_season() }})
),

moments as (
    select
        {{ count_season() }},
        if(bool_or(period = 'week'), 'week', 'day') as resolution,
        sum(estimate) as total,
        sum(share * day) as mean_day,
        {{ at_least_zero('sum(share * day ** 2) - mean_day ** 2') }} as variance_days,
        sum(share * week) as mean_week,
        {{ at_least_zero('sum(share * week ** 2) - mean_week ** 2') }} as variance_weeks,
        min(mid_date) filter (where passed >= 0.25) as first_quartile_date,
        min(mid_date) filter (where passed >= 0.5) as median_date,
        min(mid_date) filter (where passed >= 0.75) as third_quartile_date,
        min(week) filter (where passed >= 0.5) as median_week
    from passage
    group by {{ count_season() }}
)

select
    {{ published_count_season() }},
    resolution,
    total,
    case when abs(mean_day) < 1000 then make_date(year, 1, 1) + cast(round(mean_day) as integer) - 1 end as mean_date,
    mean_day,
    variance_days,
    sqrt(variance_days) as sd_days,
    mean_week,
    sqrt(variance_weeks) as sd_weeks,
    first_quartile_date,
    median_date,
    third_quartile_date,
    median_week,
    is_complete,
    if(total > 0, note, 'The counts sum to zero or less, so they have no timing.') as note
from moments
inner join {{ ref('int_site_counts') }} using ({{ count_season() }})

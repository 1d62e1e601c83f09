select
    {{ published_count_season() }},
    date,
    stat_week,
    observed,
    estimate,
    case when estimate is not null then sqrt(variance) end as se,
    fill_method is not null as is_filled,
    fill_method,
    estimate - coalesce(expanded, 0) as filled,
    is_agency_estimate,
    mixed_count,
    effort_hours,
    observed / nullif(effort_hours, 0) as cpue
from {{ ref('int_count_periods') }}
where period = 'day'

select
    stock,
    year,
    date,
    cast(time as time) as time,
    coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
    {{ unless_total('site') }} as site,
    method,
    coalesce(size_class, 'all') as size_class,
    count,
    effort_hours,
    counted_minutes,
    -- Where the period is unknown, so is the count. int_fish_caveats reports an unknown is_index.
    coalesce(period_minutes, 60) as period_minutes,
    coalesce(is_index, false) as is_index,
    coalesce(is_estimated, false) as is_estimated,
    load_id,
    source_sheet,
    source_row
from {{ current_rows('counts') }} as counts
qualify {{ is_not_filled_in(
    'count', 'stock, year, date, counts.time, counts.stat_week, counts.site, method, counts.size_class'
) }}

select
    stock,
    year,
    date,
    cast(time as time) as time,
    coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
    site,
    method,
    coalesce(size_class, 'all') as size_class,
    count,
    effort_hours,
    counted_minutes,
    period_minutes,
    is_index,
    is_estimated,
    load_id,
    source_sheet,
    source_row
from {{ current_rows('counts') }}

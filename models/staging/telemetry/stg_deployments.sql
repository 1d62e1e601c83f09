select
    stock,
    year,
    date,
    cast(time as time) as time,
    coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
    site,
    {{ transmitter_columns() }},
    upper(tag) as tag,
    individual,
    load_id,
    source_sheet,
    source_row
from {{ current_rows('deployments') }}

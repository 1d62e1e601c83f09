select
    stock,
    year,
    date,
    coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
    site,
    coalesce(fishery, 'all') as fishery,
    coalesce(size_class, 'all') as size_class,
    age,
    {{ total_age('age') }} as total_age,
    harvest,
    se,
    load_id,
    source_sheet,
    source_row
from {{ current_rows('harvest') }}

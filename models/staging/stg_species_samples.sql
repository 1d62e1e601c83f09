select
    stock,
    year,
    date,
    coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
    site,
    counted_as,
    catch,
    visual_count
from {{ current_rows('species_samples') }}

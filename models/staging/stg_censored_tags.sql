select
    stock,
    year,
    date,
    coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
    site,
    tag,
    tag_color,
    size_class,
    n_fish,
    sampling_fraction
from {{ current_parts('censored_tags') }}

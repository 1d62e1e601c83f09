select
    {{ fish_columns('inriver') }},
    n_fish,
    tag,
    tag_color,
    marked as is_marked,
    batch_mark,
    stratum,
    previously_sampled as is_previously_sampled,
    assigned_stock,
    cwt as has_cwt,
    load_id,
    source_sheet,
    source_row
from {{ current_parts('releases') }}

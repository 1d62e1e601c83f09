select
    {{ fish_columns() }},
    n_fish,
    tag,
    tag_color,
    marked or coalesce(tag_status in ('lost', 'misread'), false) as is_marked,
    batch_mark,
    release_stratum,
    stratum,
    previously_sampled as is_previously_sampled,
    tag_status,
    cwt as has_cwt,
    load_id,
    source_sheet,
    source_row
from {{ current_rows('inspections') }}

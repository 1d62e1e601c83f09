select
    stock,
    year,
    {{ transmitter_columns() }},
    upper(tag) as tag,
    fate,
    spawning_area,
    reason,
    load_id,
    source_sheet,
    source_row
from {{ current_rows('fate_overrides') }}

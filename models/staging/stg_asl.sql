select
    {{ fish_columns() }},
    cwt as has_cwt,
    origin,
    n_fish,
    load_id,
    source_sheet,
    source_row
from {{ current_parts('asl') }} as fish
where fish.source is not null

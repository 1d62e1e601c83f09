select
    stock,
    year,
    source,
    gear,
    age,
    {{ total_age('age') }} as total_age,
    sex,
    proportion,
    sample_size,
    citation,
    load_id,
    source_sheet,
    source_row
from {{ current_rows('compositions') }}

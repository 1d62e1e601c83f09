select
    stock,
    year,
    source,
    site,
    fishery,
    coalesce(size_class, 'all') as size_class,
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
where source is not null

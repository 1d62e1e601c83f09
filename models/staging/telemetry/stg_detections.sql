select
    stock,
    year,
    date,
    cast(time as time) as time,
    coalesce(method, if(latitude is null, 'tower', 'aerial')) as method,
    site,
    receiver,
    {{ transmitter_columns() }},
    antenna,
    signal,
    latitude,
    longitude,
    river_km,
    spawning_area,
    load_id,
    source_sheet,
    source_row
from {{ current_rows('detections') }}

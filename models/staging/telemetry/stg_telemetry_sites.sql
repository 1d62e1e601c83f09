select
    stock,
    year,
    site,
    latitude,
    longitude,
    river_km,
    spawning_area,
    load_id
from {{ current_rows('telemetry_sites') }}

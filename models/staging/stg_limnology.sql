select
    stock,
    year,
    date,
    site,
    depth_m,
    light,
    light_multiplier,
    temperature_c,
    oxygen_mg_per_l
from {{ current_rows('limnology') }}

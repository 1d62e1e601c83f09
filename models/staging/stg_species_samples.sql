select
    stock,
    year,
    date,
    site,
    counted_as,
    catch,
    visual_count
from {{ current_rows('species_samples') }}

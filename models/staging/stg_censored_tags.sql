select
    stock,
    year,
    date,
    site,
    tag,
    size_class,
    n_fish,
    sampling_fraction
from {{ current_rows('censored_tags') }}

select
    stock,
    year,
    date,
    site,
    tow,
    taxon,
    count,
    subsample_fraction,
    net_diameter_m,
    tow_depth_m,
    density_per_m2,
    mean_length_mm,
    mean_weight_mg,
    weight_coefficient,
    weight_exponent,
    biomass_mg_per_m2
from {{ current_rows('zooplankton') }}

-- A vertical tow strains the water under the net's mouth. Tows are averaged within a station, and
-- stations within a day. A taxon that a tow does not list was not in it, and counts as zero.
with found as (
    select
        stock,
        year,
        date,
        site,
        tow,
        taxon,
        tow_depth_m,
        mean_length_mm,
        coalesce(density_per_m2, if(count = 0, 0, count / subsample_fraction / (pi() * (net_diameter_m / 2) ** 2)))
            as density,
        coalesce(mean_weight_mg, weight_coefficient * mean_length_mm ** weight_exponent) as weight_mg,
        coalesce(biomass_mg_per_m2, if(density = 0, 0, density * weight_mg)) as biomass
    from {{ ref('stg_zooplankton') }}
),

days as (
    select
        stock,
        year,
        date,
        count(distinct coalesce(site, '')) as n_stations
    from found
    group by all
),

weighted as (
    select
        *,
        1 / n_stations / count(distinct coalesce(tow, '')) over (partition by stock, year, date, site) as share
    from found
    inner join days using (stock, year, date)
)

select
    stock,
    year,
    date,
    taxon,
    cast(n_stations as integer) as n_stations,
    {{ sum_if_known('share * density') }} as density_per_m2,
    {{ sum_if_known('share * density / nullif(tow_depth_m, 0)') }} as density_per_m3,
    {{ sum_if_known('share * biomass') }} as biomass_mg_per_m2,
    sum(share * density * mean_length_mm)
    / nullif(sum(share * density) filter (where mean_length_mm is not null), 0) as mean_length_mm
from weighted
group by stock, year, date, taxon, n_stations

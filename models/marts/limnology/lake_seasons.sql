-- Stations are averaged within a day, and days within the year.
with days as (
    select
        stock,
        year,
        date,
        avg(extinction_per_m) as extinction_per_m,
        avg(euphotic_depth_m) as euphotic_depth_m
    from {{ ref('lake_light') }}
    group by all

    union all by name

    select
        stock,
        year,
        date,
        arg_min(temperature_c, depth_m) as surface_temperature_c
    from {{ ref('lake_profiles') }}
    where depth_m <= 1
    group by all

    union all by name

    select
        stock,
        year,
        date,
        true as is_towed,
        {{ sum_if_known('density_per_m2') }} as density_per_m2,
        {{ sum_if_known('biomass_mg_per_m2') }} as biomass_mg_per_m2
    from {{ ref('zooplankton') }}
    group by all
)

select
    stock,
    year,
    cast(count(distinct date) as integer) as n_dates,
    min(date) as first_date,
    max(date) as last_date,
    avg(extinction_per_m) as extinction_per_m,
    avg(euphotic_depth_m) as euphotic_depth_m,
    avg(surface_temperature_c) as surface_temperature_c,
    case when count(density_per_m2) = count(is_towed) then avg(density_per_m2) end as zooplankton_per_m2,
    case when count(biomass_mg_per_m2) = count(is_towed) then avg(biomass_mg_per_m2) end
        as zooplankton_mg_per_m2
from days
group by stock, year

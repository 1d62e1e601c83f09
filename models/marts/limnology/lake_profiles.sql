-- Each station weighs the same, however many readings it has at a depth.
with stations as (
    select
        stock,
        year,
        date,
        site,
        depth_m,
        avg(temperature_c) as temperature_c,
        avg(oxygen_mg_per_l) as oxygen_mg_per_l
    from {{ ref('stg_limnology') }}
    where depth_m >= 0 and coalesce(temperature_c, oxygen_mg_per_l) is not null
    group by all
),

depths as (
    select
        stock,
        year,
        date,
        depth_m,
        cast(count(*) as integer) as n_stations,
        avg(temperature_c) as temperature_c,
        avg(oxygen_mg_per_l) as oxygen_mg_per_l
    from stations
    group by all
)

select
    *,
    (lag(temperature_c ignore nulls) over downward - temperature_c)
    / (depth_m - lag(case when temperature_c is not null then depth_m end ignore nulls) over downward)
        as cooling_c_per_m
from depths
window downward as (partition by stock, year, date order by depth_m)

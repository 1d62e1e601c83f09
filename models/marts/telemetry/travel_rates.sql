-- How long spawners took to reach each tower above their release. Time from the first such tower
-- leaves out the sulking that follows tagging.
with arrivals as (
    select
        stock,
        year,
        fish_number,
        fixes.site,
        min(fixes.river_km) as river_km,
        min(fish.release_km) as release_km,
        -- Whole days, unless both times are known.
        min(coalesce(
            epoch((fixes.date + fixes.time) - (fish.date + fish.time)) / 86400, fixes.date - fish.date
        )) as days
    from {{ ref('int_radio_fixes') }} as fixes
    inner join {{ ref('int_radio_fish') }} as fish using (stock, year, fish_number)
    where fixes.method = 'tower' and fixes.river_km > coalesce(fish.release_km, '-infinity'::double)
    group by stock, year, fish_number, fixes.site
),

legs as (
    select
        *,
        min(river_km) over (partition by stock, year) as first_tower_km
    from arrivals
),

from_first_tower as (
    select
        *,
        days - min(days) filter (where river_km = first_tower_km) over (partition by stock, year, fish_number)
            as days_after,
        if(river_km > first_tower_km and days_after > 0, days_after, null) as moving_days
    from legs
)

select
    stock,
    year,
    spawning_area,
    site,
    min(river_km) as river_km,
    cast(count(*) as integer) as n_fish,
    avg(days) as mean_days,
    stddev_samp(days) as sd_days,
    avg((river_km - release_km) / nullif(days, 0)) as km_per_day,
    avg(moving_days) as days_from_first_tower,
    avg((river_km - first_tower_km) / moving_days) as km_per_day_from_first_tower
from from_first_tower
inner join {{ ref('radio_fates') }} using (stock, year, fish_number)
where fate = 'spawned' and site is not null
group by stock, year, spawning_area, site

-- Where each radio-tagged fish is known to have been: its strongest signal of each day in the air,
-- each day at each tower, and each time that it was handled again. A track ends when the fish is caught.
with used as (
    select * from {{ ref('detections') }}
    where status in ('used', 'unplaced')
),

-- A fish is below a tower while the downstream antenna hears it best.
tower_records as (
    select
        *,
        coalesce(first(antenna) over (
            partition by stock, year, fish_number, site, date, time order by signal desc, antenna desc
        ) in ('downstream', 'down'), false) as is_below
    from used
    where method = 'tower'
),

heard as (
    select
        stock,
        year,
        fish_number,
        method,
        date,
        min(time) as time,
        site,
        river_km,
        spawning_area,
        bool_and(is_below) as is_below
    from tower_records
    group by all
    union all by name
    select
        stock,
        year,
        fish_number,
        method,
        date,
        time,
        site,
        river_km,
        spawning_area,
        false as is_below
    from used
    where method != 'tower'
    qualify row_number() over (
        partition by stock, year, fish_number, method, date order by signal desc, river_km desc, site, time
    ) = 1
),

-- The second event lies above the border, unless its site is listed below.
inspected as (
    select
        fish.stock,
        fish.year,
        fish.fish_number,
        if(seen.source = 'harvest' or seen.fishery is not null, 'recovery', 'inspection') as method,
        seen.date,
        seen.time,
        seen.site,
        coalesce(sites.river_km, fish.border_km) as river_km,
        sites.spawning_area,
        false as is_below
    from {{ ref('int_radio_fish') }} as fish
    inner join {{ ref('stg_inspections') }} as seen
        on
            fish.stock = seen.stock
            and fish.year = seen.year
            and {{ tag_key('fish.tag') }} = {{ tag_key('seen.tag') }}
            and coalesce(seen.date >= fish.date, true)
    left join {{ ref('int_telemetry_sites') }} as sites
        on fish.stock = sites.stock and fish.year = sites.year and {{ place_key('seen.site') }} = sites.site_key
),

fixes as (
    select * from heard
    union all by name
    select * from inspected
)

select * from fixes
window track as (partition by stock, year, fish_number)
qualify coalesce(date <= min(date) filter (where method = 'recovery') over track, true)

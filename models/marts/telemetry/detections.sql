-- A detection belongs to the fish that last got its transmitter. It lies at the site that it
-- names, or else at the nearest site to its position. A tag that was handed in no longer shows where its fish is.
with heard as (
    select
        *,
        {{ place_key('site') }} as site_key,
        row_number() over (order by load_id, source_sheet, source_row) as detection
    from {{ ref('stg_detections') }}
),

sites as (
    select * from {{ ref('int_telemetry_sites') }}
),

candidates as (
    select
        heard.detection,
        fish.*,
        heard.date - fish.date between 0 and fish.tag_life_days
        and coalesce(heard.date + heard.time >= fish.date + fish.time, true) as is_at_large
    from heard
    inner join {{ ref('int_radio_fish') }} as fish
        on heard.stock = fish.stock and {{ same_transmitter('heard', 'fish') }}
),

carriers as (
    select
        detection,
        count(distinct transmitter) filter (where is_at_large) as n_transmitters,
        arg_max(year, date) filter (where is_at_large) as year,
        arg_max(fish_number, date) filter (where is_at_large) as fish_number,
        arg_max(min_signal, date) filter (where is_at_large) as min_signal
    from candidates
    group by all
),

nearest as (
    select
        heard.detection,
        arg_min(sites.site_key, ({{ distance_km('heard', 'sites') }}, sites.site_key)) as site_key
    from heard
    inner join {{ ref('int_stock_years') }} using (stock, year)
    inner join sites using (stock, year)
    where
        heard.latitude is not null
        and sites.latitude is not null
        and {{ distance_km('heard', 'sites') }} <= {{ setting('telemetry.max_distance_km', 'double') }}
    group by all
),

placed as (
    select
        heard.* replace (
            coalesce(named.site, near.site, heard.site) as site,
            coalesce(heard.river_km, named.river_km, near.river_km) as river_km,
            coalesce(heard.spawning_area, if(named.site is null, near.spawning_area, named.spawning_area))
                as spawning_area
        )
    from heard
    left join sites as named using (stock, year, site_key)
    left join nearest using (detection)
    left join sites as near
        on heard.stock = near.stock and heard.year = near.year and nearest.site_key = near.site_key
)

select
    placed.stock,
    if(n_transmitters = 1, carriers.year, placed.year) as year,
    if(n_transmitters = 1, carriers.fish_number, null) as fish_number,
    placed.date,
    placed.time,
    placed.method,
    placed.receiver,
    placed.frequency,
    placed.channel,
    placed.code,
    placed.antenna,
    placed.signal,
    placed.latitude,
    placed.longitude,
    placed.site,
    placed.river_km,
    placed.spawning_area,
    case
        when n_transmitters is null then 'unknown_tag'
        when n_transmitters = 0 then 'not_at_large'
        when n_transmitters > 1 then 'ambiguous_tag'
        when
            placed.date > min(placed.date) filter (where placed.method = 'recovery' and n_transmitters = 1)
                over (partition by placed.stock, carriers.year, carriers.fish_number)
            then 'after_recovery'
        when placed.signal < carriers.min_signal and placed.method != 'recovery' then 'weak'
        when placed.river_km is null then 'unplaced'
        else 'used'
    end as status,
    placed.load_id,
    placed.source_sheet,
    placed.source_row
from placed
left join carriers using (detection)

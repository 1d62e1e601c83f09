-- The six fates of Bednarski et al. (2022, Table 2), from each fish's farthest location.
with fish as (
    select * from {{ ref('int_radio_fish') }}
),

fixes as (
    select
        fixes.*,
        fixes.river_km > border_km or (fixes.river_km = border_km and not is_below) as has_passed,
        max(fixes.date) filter (where method = 'aerial' and fixes.river_km is not null)
            over (partition by stock, year, fish_number) as last_flight,
        -- A river tower says where a fish ended only if no flight found it afterwards.
        not coalesce(method = 'tower' and spawning_area is null and fixes.date < last_flight, false) as can_be_final
    from {{ ref('int_radio_fixes') }} as fixes
    inner join fish using (stock, year, fish_number)
),

tracks as (
    select
        stock,
        year,
        fish_number,
        bool_or(has_passed) as has_passed,
        bool_or(method = 'recovery' and has_passed) as is_caught_above,
        bool_or(method = 'recovery') as is_caught,
        bool_or(river_km is null) as has_unplaced,
        bool_or(river_km is null and method = 'recovery') as has_unplaced_recovery,
        max(river_km) as farthest_km,
        max(date) as last_date,
        first({ 'site': site, 'area': spawning_area, 'has_passed': has_passed }
            order by river_km desc, spawning_area is null, date desc, site)
            filter (where can_be_final and river_km is not null) as final_fix
    from fixes
    group by all
),

weak as (
    select
        stock,
        year,
        fish_number,
        max(river_km) as weak_km
    from {{ ref('detections') }}
    where status = 'weak'
    group by all
),

tracked_years as (
    select distinct
        stock,
        year,
        true as is_tracked
    from {{ ref('detections') }}
    where fish_number is not null
),

ruled as (
    select
        *,
        case
            when is_tracked is null then 'No loaded detection is of a fish of this year.'
            when has_unplaced is null then null
            when border_km is null then 'There is no border: set telemetry.border_km.'
            when has_unplaced_recovery or (has_unplaced and not coalesce(has_passed, false))
                then 'It was found at a place with no river_km: add the place to telemetry_sites.'
        end as doubt,
        case
            when doubt is not null then null
            when has_unplaced is null then 'never_located'
            when is_caught_above then 'caught_above_border'
            when is_caught and not has_passed then 'caught_below_border'
            when not has_passed then 'lost_below_border'
            when final_fix['has_passed'] and final_fix['area'] is not null and not is_caught then 'spawned'
            else 'passed_unknown'
        end as automatic_fate
    from fish
    left join tracks using (stock, year, fish_number)
    left join weak using (stock, year, fish_number)
    left join tracked_years using (stock, year)
),

overrides as (
    select * from {{ ref('int_fate_overrides') }}
    qualify row_number() over (partition by stock, year, fish_number order by load_id desc, source_row desc) = 1
),

-- Lake and LAKE are one area, however the sites, detections and overrides spell it.
areas as (
    select
        stock,
        year,
        fish_number,
        case
            when overrides.fate is not null then overrides.spawning_area
            when automatic_fate = 'spawned' then final_fix['area']
        end as written,
        min(written) over (partition by stock, year, {{ place_key('written') }}) as area
    from ruled
    left join overrides using (stock, year, fish_number)
)

select
    stock,
    year,
    fish_number,
    ruled.transmitter,
    ruled.tag,
    ruled.individual,
    ruled.date as release_date,
    ruled.stat_week,
    coalesce(overrides.fate, automatic_fate) as fate,
    areas.area as spawning_area,
    final_fix['site'] as final_site,
    farthest_km,
    if(weak_km > coalesce(farthest_km, '-infinity'::double), weak_km, null) as weak_signal_km,
    last_date,
    automatic_fate,
    overrides.fate is not null as is_overridden,
    coalesce(overrides.reason, doubt) as reason,
    overrides.load_id as override_load_id
from ruled
inner join areas using (stock, year, fish_number)
left join overrides using (stock, year, fish_number)

-- For each year with radio-tagged spawners, what may be wrong with their shares among the areas.
with unplaced as (
    select distinct
        stock,
        year,
        fish_number,
        coalesce(site, 'a position far from any site') as place
    from {{ ref('detections') }}
    where status = 'unplaced'
),

fates as (
    select
        stock,
        year,
        count(distinct fish_number) filter (where fate in ('spawned', 'passed_unknown')) as n_passed,
        count(distinct fish_number) filter (where fate = 'passed_unknown') as n_unknown,
        count(distinct fish_number) filter (where fate = 'passed_unknown' and place is not null) as n_unplaced,
        list(distinct place order by place) filter (where fate = 'passed_unknown' and place is not null) as places,
        bool_or(fate = 'spawned' and tagging_fraction is null) as lacks_catch
    from {{ ref('radio_fates') }}
    left join {{ ref('int_radio_weeks') }} using (stock, year, stat_week)
    left join unplaced using (stock, year, fish_number)
    group by all
    having bool_or(fate = 'spawned')
),

-- The listed spawning areas in which nothing at all was heard.
unheard as (
    select
        sites.stock,
        sites.year,
        list(distinct spawning_area order by spawning_area) as unheard_areas
    from {{ ref('int_telemetry_sites') }} as sites
    anti join (
        select distinct stock, year, {{ place_key('spawning_area') }} as area from {{ ref('detections') }}
    ) as heard on sites.stock = heard.stock and sites.year = heard.year and {{ place_key('spawning_area') }} = area
    where spawning_area is not null
    group by all
),

untagged as (
    select
        stock,
        year,
        sum(full_effort_catch) filter (where n_tagged is null) / nullif(sum(full_effort_catch), 0) as share_untagged
    from {{ ref('int_tagging_site_catch') }}
    left join {{ ref('int_radio_weeks') }} using (stock, year, week_order)
    where week_order is not null
    group by all
)

select
    stock,
    year,
    [
        {
            'level': 'note',
            'code': 'not_weighted',
            'text': case when lacks_catch then 'A week of tagging has no catch in counts or releases.' end
        },
        {
            'level': if(n_unplaced >= 0.05 * n_passed, 'warning', 'note'),
            'code': 'unplaced_spawners',
            'text': 'The spawning distribution leaves out fish (' || n_unplaced || ') that were found at '
                || {{ some_names('places') }} || ', with no river_km. Add the place to telemetry_sites.'
        },
        {
            'level': 'warning',
            'code': 'unsearched_areas',
            'text': case when n_unknown - n_unplaced >= greatest(n_passed / 3, 5) then
                format('{} of the {} fish that passed were found in no spawning area', n_unknown, n_passed)
                || ', and nothing was heard in ' || {{ some_names('unheard_areas') }}
                || '. The other areas'' shares may be too high: load any flights that are missing.'
            end
        },
        {
            'level': 'warning',
            'code': 'weeks_not_tagged',
            'text': case when share_untagged >= 0.2 then format(
                'The spawning distribution speaks only for the weeks of radio tagging: {:.0f}% of the catch '
                || 'was in other weeks.', 100 * share_untagged
            ) end
        }
    ] as caveats
from fates
left join unheard using (stock, year)
left join untagged using (stock, year)

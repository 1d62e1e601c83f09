-- For each year of radio tags, the fish that may have been taken for dropouts in error, by cause.
-- A fish is in doubt only if the rules did not find it past the border, and no person gave its fate.
with fish as (
    select
        fish.*,
        fates.fate,
        fates.last_date,
        fates.fate in ('never_located', 'lost_below_border') and not is_overridden as is_lost,
        weak_signal_km >= border_km as is_heard_weakly
    from {{ ref('int_radio_fish') }} as fish
    inner join {{ ref('radio_fates') }} as fates using (stock, year, fish_number)
),

borders as (
    select distinct stock, year, border_km from fish
),

-- Records from past the border that belong to no one fish.
unmatched as (
    select distinct stock, year, code, frequency, channel, date, status
    from {{ ref('detections') }}
    inner join borders using (stock, year)
    where status in ('unknown_tag', 'ambiguous_tag', 'not_at_large') and river_km >= border_km
),

mistuned as (
    select
        stock,
        year,
        count(distinct fish_number) as n_mistuned
    from fish
    inner join unmatched using (stock, year, code)
    where
        is_lost and unmatched.date >= fish.date
        and coalesce(abs(fish.frequency - unmatched.frequency) < 0.0095, true)
    group by all
),

unknown as (
    select
        stock,
        year,
        count(distinct (code, frequency, channel)) as n_unknown_tags
    from unmatched
    where status = 'unknown_tag'
    group by all
),

-- A border tower stands in the first 10 km past the border, outside any spawning area.
tracks as (
    select
        stock,
        year,
        fish_number,
        any_value(is_lost) as is_lost,
        bool_or(method = 'tower' and river_km - border_km between 0 and 10 and spawning_area is null) as is_at_tower,
        bool_or(
            river_km >= border_km and not (method = 'tower' and river_km - border_km <= 10 and spawning_area is null)
        ) as is_found_above,
        bool_or(method in ('tower', 'aerial') and (river_km < border_km or is_below)) as is_heard_below,
        bool_and(method = 'tower') as is_by_tower_alone,
        min(fixes.date - fish.date) filter (where river_km >= border_km) as days_to_border,
        max(fixes.date) filter (where river_km >= border_km) as last_date_above
    from {{ ref('int_radio_fixes') }} as fixes
    inner join fish using (stock, year, fish_number)
    group by all
),

seasons as (
    select
        stock,
        year,
        bool_or(is_heard_below) as is_watched_below,
        -- The tower and the searches above it are two looks at the fish that passed (Petersen's estimate).
        count(*) filter (where is_at_tower and not is_found_above and not is_lost)
        * count(*) filter (where is_found_above and not is_at_tower)
        / (count(*) filter (where is_at_tower and is_found_above) + 1) as n_unseen,
        not bool_or(is_at_tower) as has_no_tower,
        count(*) filter (where is_lost and is_by_tower_alone) as n_last_at_tower,
        max(last_date_above) as last_date_above,
        median(days_to_border) filter (where is_at_tower) as days_to_border
    from tracks
    group by all
),

silent_sites as (
    select
        stock,
        year,
        min(site) as border_site
    from {{ ref('int_telemetry_sites') }}
    inner join borders using (stock, year)
    where river_km = border_km
    group by all
)

select
    stock,
    year,
    coalesce(is_watched_below, false) as is_watched_below,
    count(*) filter (where is_lost and is_heard_weakly) as n_weak,
    coalesce(n_mistuned, 0) as n_mistuned,
    least(coalesce(n_unknown_tags, 0), count(*) filter (where is_lost)) as n_unknown_tags,
    least(
        coalesce(if(has_no_tower and border_site is not null, n_last_at_tower, n_unseen), 0),
        count(*) filter (where is_lost and fate = 'lost_below_border')
    ) as n_unseen,
    last_date_above,
    count(*) filter (where is_lost and fate = 'lost_below_border' and last_date_above - date < days_to_border)
        as n_on_the_way
from fish
left join seasons using (stock, year)
left join mistuned using (stock, year)
left join unknown using (stock, year)
left join silent_sites using (stock, year)
group by
    stock, year, is_watched_below, n_mistuned, unknown.n_unknown_tags, has_no_tower, border_site, n_last_at_tower,
    seasons.n_unseen, last_date_above

-- For each year of radio tags, the fish that may be on the wrong side of the border, by cause.
-- A fish is not in doubt if a person gave its fate.
with fish as (
    select
        fish.*,
        fates.fate,
        fates.last_date,
        is_overridden,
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
        max(fixes.date) filter (where river_km >= border_km) as last_date_above,
        count(*) filter (where river_km >= border_km) = 1
        and bool_and(method in ('tower', 'aerial') and not is_overridden) as is_heard_once_above,
        max(fixes.date) filter (where river_km < border_km) > last_date_above as is_below_later,
        bool_or(river_km >= border_km and river_km - release_km > 80 * (fixes.date - fish.date + 0.5)) as is_too_fast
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
        -- One record is noise if no fish swims so fast, or if it would have passed the tower twice unheard.
        count(*) filter (where is_heard_once_above and is_too_fast) as n_too_fast,
        count(*) filter (where is_heard_once_above and (is_too_fast or (is_below_later and not is_at_tower)))
            as n_unheard_twice,
        max(last_date_above) as last_date_above,
        median(days_to_border) filter (where is_at_tower) as days_to_border
    from tracks
    group by all
),

tower_days as (
    select
        stock,
        year,
        date,
        lead(date) over (partition by stock, year order by date) as next_date
    from (
        select distinct stock, year, date from {{ ref('int_radio_fixes') }}
        inner join borders using (stock, year)
        where method = 'tower' and river_km - border_km between 0 and 10
    )
),

-- The fish that were due at the border, by the spell in which its tower heard no one.
spells as (
    select
        due.stock,
        due.year,
        tower_days.date as silent_after,
        coalesce(tower_days.date < due.date and next_date is not null, true) as is_silent,
        count(*) as n_due,
        count(*) filter (where is_lost) as n_lost,
        (sum(n_lost) over season - n_lost + 1) / (sum(n_due) over season - n_due + 2) as usual,
        n_lost - n_due * usual as n_excess,
        -- Any season has runs of dropouts by chance, and the tower is silent during them.
        sum(n_due) over season * usual ** n_lost as n_chance_runs
    from (
        select stock, year, is_lost, date + cast(days_to_border as integer) as date from fish
        inner join seasons using (stock, year)
        where fate != 'never_located' and days_to_border is not null
    ) as due
    asof left join tower_days
        on due.stock = tower_days.stock and due.year = tower_days.year and due.date >= tower_days.date
    group by due.stock, due.year, silent_after, is_silent
    window season as (partition by due.stock, due.year)
),

outages as (
    select
        stock,
        year,
        sum(n_excess) as n_in_outage,
        arg_max(coalesce('after ' || silent_after, 'at first'), (n_excess, silent_after)) as outage
    from spells
    where is_silent and n_lost >= 5 and n_chance_runs < 0.002 and n_excess > 4 * sqrt(n_due * usual * (1 - usual))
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
    any_value(n_in_outage) as n_in_outage,
    any_value(outage) as outage,
    any_value(if(has_no_tower, n_too_fast, n_unheard_twice)) as n_noise,
    count(*) filter (where release_km > border_km) as n_released_above,
    last_date_above,
    count(*) filter (where is_lost and fate = 'lost_below_border' and last_date_above - date < days_to_border)
        as n_on_the_way
from fish
left join seasons using (stock, year)
left join mistuned using (stock, year)
left join unknown using (stock, year)
left join outages using (stock, year)
left join silent_sites using (stock, year)
group by
    stock, year, is_watched_below, n_mistuned, unknown.n_unknown_tags, has_no_tower, border_site, n_last_at_tower,
    seasons.n_unseen, last_date_above

-- The fish of both events, each counted once in its event. size_class is NULL for a fish that was
-- not measured, and `unknown` for one whose length is in no class.
with fish as not materialized (
    select * from {{ ref('int_fish') }}
    where
        (kind = 'inspections' or (kind = 'releases' and is_marked))
        and n_fish > 0
        and not coalesce(is_previously_sampled, false)
),

-- Lengths that cannot be converted still serve the tests, if all are of one type.
unconverted as (
    select
        stock,
        year
    from fish
    where length_mm is not null
    group by all
    having count(length_mef_mm) = 0 and min(length_type) = max(length_type)
),

handled as (
    select
        stock,
        year,
        kind,
        upper(tag) as tag,
        is_marked,
        tag_status,
        batch_mark,
        assigned_stock,
        {{ stratum_label('stratum') }} as stratum,
        {{ stratum_label('release_stratum') }} as release_stratum,
        date,
        time,
        stat_week,
        site,
        source,
        sex,
        if(unconverted.stock is null, length_mef_mm, length_mm) as length_mm,
        case
            when size_class = 'all' or (size_class = 'unknown' and length_mef_mm is null) then null
            else size_class
        end as size_class,
        n_fish
    from fish
    left join unconverted using (stock, year)
),

sightings as (
    select
        *,
        row_number() over one_tag > 1 as is_repeat,
        -- One fish cannot be two lengths on one day: the number was written down for two fish.
        coalesce(
            date = first(date) over one_tag and abs(length_mm - first(length_mm) over one_tag) > 50,
            false
        ) as has_shared_tag
    from handled
    where tag is not null
    window one_tag as (
        partition by stock, year, kind, is_marked, tag
        order by date, time, stat_week, stratum, length_mm, size_class, sex, site, n_fish
    )
),

issued as (
    select distinct
        stock,
        year,
        tag
    from handled
    where kind = 'releases'
),

-- A word in place of a number, such as "lost", names no fish.
named as (
    select
        sightings.*,
        issued.tag is not null or regexp_matches(sightings.tag, '\d') as is_tag_number
    from sightings
    left join issued using (stock, year, tag)
)

select * exclude (is_repeat, is_tag_number) replace (if(is_tag_number and not has_shared_tag, tag, null) as tag)
from named
where not is_repeat or has_shared_tag or not is_tag_number

union all by name

select
    *,
    false as has_shared_tag
from handled
where tag is null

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

-- A tag is spelt as at its release. One on a tally, or on more fish than one could be caught, is a
-- batch mark. A word in place of a number, such as "lost", names no fish.
tags as (
    select
        stock,
        year,
        {{ tag_key('tag') }} as tag_key,
        min(upper(tag)) filter (where kind = 'releases') as issued,
        coalesce(issued, min(upper(tag))) as spelling,
        max(n_fish) filter (where kind = 'releases') as largest_release,
        if(
            issued is null,
            max(n_fish) > 1 or count(*) > 10,
            largest_release > 1 or count(*) filter (where kind = 'releases') > 10
        ) as is_batch,
        not is_batch and (issued is not null or regexp_matches(spelling, '\d')) as is_number
    from fish
    where tag is not null
    group by stock, year, tag_key
),

handled as (
    select
        fish.stock,
        fish.year,
        kind,
        case when is_number then spelling end as tag,
        is_marked,
        tag_status,
        coalesce(batch_mark, case when is_batch and issued is not null then lower(spelling) end) as batch_mark,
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
    left join tags on fish.stock = tags.stock and fish.year = tags.year and {{ tag_key('fish.tag') }} = tags.tag_key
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

counted as (
    select * exclude (is_repeat) replace (if(has_shared_tag, null, tag) as tag)
    from sightings
    where not is_repeat or has_shared_tag

    union all by name

    select
        *,
        false as has_shared_tag
    from handled
    where tag is null
)

-- Early and EARLY are one stratum, and so with sites.
select
    * replace (
        min(stratum) over (partition by stock, year, kind, lower(stratum)) as stratum,
        min(site) over (partition by stock, year, kind, lower(site)) as site
    )
from counted

-- One row a handled fish or tally, of either event or found downstream, with the fish that its tag
-- names. size_class is NULL for a fish that was not measured, and `unknown` for one whose length is
-- in no class. A blank tally stays, and so does a count of no unmarked fish.
with fish as not materialized (
    select
        *,
        {{ tag_key('tag') }} as tag_key
    from {{ ref('int_fish') }}
    where
        (kind = 'inspections' or (kind = 'releases' and is_marked is distinct from false))
        and (n_fish is distinct from 0 or (not is_marked and tag is null))
        and not coalesce(is_previously_sampled, false)
    union all by name
    select
        *,
        'censored_tags' as kind,
        true as is_marked,
        {{ tag_key('tag') }} as tag_key
    from {{ ref('stg_censored_tags') }}
    where n_fish is distinct from 0
),

-- Lengths that cannot be converted still serve the tests, if nearly all are of one type.
unconverted as (
    select
        stock,
        year,
        if(length_mef_mm is null, length_type, null) as unconverted_type
    from fish
    where length_mm is not null
    group by stock, year, unconverted_type
    qualify unconverted_type is not null and count(*) >= 0.9 * sum(count(*)) over (partition by stock, year)
),

-- A tag is spelt as at its release. One on a tally, or on more fish than one could be caught, is a
-- batch mark. A word in place of a number, such as "lost", names no fish.
tags as (
    select
        stock,
        year,
        tag_key,
        min(upper(tag)) filter (where kind = 'releases') as issued,
        min(tag_color) filter (where kind = 'releases') as issued_color,
        count(distinct tag_color) filter (where kind = 'releases') as n_colors,
        coalesce(issued, min(upper(tag))) as spelling,
        max(n_fish) filter (where kind = 'releases') as largest_release,
        coalesce(if(
            issued is null,
            max(n_fish) > 1 or count(*) > 10,
            largest_release > 1 or count(*) filter (where kind = 'releases') > 10
        ), true) as is_batch,
        not is_batch and (issued is not null or regexp_matches(spelling, '\d')) as is_number
    from fish
    where tag is not null
    group by stock, year, tag_key
),

listed_years as (
    select
        stock,
        year
    from fish
    where kind = 'releases'
    group by all
    having {{ share_of_fish('tag is not null') }} >= 0.9
),

first_uses as (
    select
        stock,
        tag_key,
        tag_color,
        min(year) as first_year
    from fish
    where kind = 'releases' and tag is not null
    group by all
),

unlisted as materialized (
    select distinct
        stock,
        year,
        tag_key,
        tag_color,
        issued is null as is_new_number
    from fish
    semi join listed_years using (stock, year)
    inner join tags using (stock, year, tag_key)
    where kind != 'releases' and (issued is null or (n_colors = 1 and tag_color != issued_color))
),

-- Where a year's tags are listed, one that is not among them but was put out before is no mark.
old_tags as (
    select distinct
        stock,
        unlisted.year,
        tag_key,
        unlisted.tag_color
    from unlisted
    inner join first_uses using (stock, tag_key)
    where first_year < unlisted.year and coalesce(unlisted.tag_color = first_uses.tag_color, is_new_number)
),

handled as (
    select
        fish.stock,
        fish.year,
        kind,
        old_tags.stock is not null and kind != 'releases' and coalesce(tag_status, '') != 'misread' as has_old_tag,
        -- A number that was put out in two colours names a fish only with its colour.
        case
            when is_number and not has_old_tag
                then concat_ws(' ', if(n_colors > 1, upper(fish.tag_color), null), spelling)
        end as tag,
        case when kind != 'releases' then coalesce(fish.tag_color, if(n_colors = 1, issued_color, null)) end as color,
        if(kind != 'releases' and fish.tag_color is null, greatest(n_colors, 1), 1) as n_namesakes,
        fish.is_marked and not has_old_tag as is_marked,
        tag_status,
        -- A word or a placeholder, such as "clean" or 9999, that may mean a tag or none.
        fish.tag is not null and issued is null and not is_number and tag_status is null as has_odd_tag,
        coalesce(batch_mark, case when is_batch and issued is not null then lower(spelling) end) as batch_mark,
        assigned_stock,
        {{ stratum_label('stratum') }} as stratum,
        {{ stratum_label('release_stratum') }} as release_stratum,
        date,
        time,
        stat_week,
        site,
        source,
        gear,
        sex,
        case when unconverted_type is null then length_mef_mm when length_type = unconverted_type then length_mm end
            as length_mm,
        case
            when size_class = 'all' or (size_class = 'unknown' and length_mef_mm is null) then null
            else size_class
        end as size_class,
        n_fish,
        sampling_fraction
    from fish
    left join unconverted using (stock, year)
    left join tags using (stock, year, tag_key)
    left join old_tags
        on
            fish.stock = old_tags.stock
            and fish.year = old_tags.year
            and fish.tag_key = old_tags.tag_key
            and fish.tag_color is not distinct from old_tags.tag_color
),

numbered as (
    select
        *,
        -- One fish cannot be two lengths on one day: the number was written down for two fish.
        coalesce(
            date = first(date) over one_tag and abs(length_mm - first(length_mm) over one_tag) > 50,
            false
        ) as has_shared_tag,
        row_number() over one_tag > n_namesakes and not has_shared_tag as is_repeat
    from handled
    where tag is not null
    window one_tag as (
        partition by stock, year, kind, is_marked, tag, color
        order by date, time, stat_week, stratum, length_mm, size_class, sex, site, n_fish, sampling_fraction
    )
),

sightings as (
    select
        * replace (if(has_shared_tag or n_namesakes > 1, null, tag) as tag),
        n_namesakes > 1 as lacks_color
    from numbered

    union all by name

    select
        *,
        false as has_shared_tag,
        false as is_repeat,
        false as lacks_color
    from handled
    where tag is null
)

-- Early and EARLY are one stratum, and so with sites.
select
    * exclude (color, n_namesakes) replace (
        min(stratum) over (partition by stock, year, kind, lower(stratum)) as stratum,
        min(site) over (partition by stock, year, kind, lower(site)) as site
    )
from sightings

-- Each fish of a mixture. One that is linked to a radio tag or a release and has no week takes
-- that of its release. A fish that was loaded twice counts once. Its fishery and site are name keys.
with fish as (
    select * from {{ ref('stg_genotypes') }}
    where sample_type = 'mixture'
    qualify row_number() over (partition by stock, year, collection, individual order by load_id desc) = 1
),

links as (
    select
        stock,
        year,
        tag,
        null as individual,
        fish_number,
        date,
        stat_week
    from {{ ref('int_radio_fish') }}
    union all
    select
        stock,
        year,
        null as tag,
        individual,
        fish_number,
        date,
        stat_week
    from {{ ref('int_radio_fish') }}
    union all
    select
        stock,
        year,
        tag,
        null as individual,
        null as fish_number,
        date,
        stat_week
    from {{ ref('stg_releases') }}
    semi join fish using (stock, year)
),

keyed as (
    select
        stock,
        year,
        coalesce('tag ' || {{ tag_key('tag') }}, 'individual ' || individual) as link,
        min(fish_number) as fish_number,
        min(date) as date,
        first(stat_week order by date, stat_week) as stat_week
    from links
    group by all
),

dated as (
    select
        fish.* replace (
            coalesce(fish.date, if(source = 'inriver', coalesce(by_tag.date, by_name.date), null)) as date,
            coalesce(
                fish.stat_week, if(source = 'inriver', coalesce(by_tag.stat_week, by_name.stat_week), null)
            ) as stat_week
        ),
        coalesce(by_tag.fish_number, by_name.fish_number) as fish_number
    from fish
    left join keyed as by_tag
        on fish.stock = by_tag.stock and fish.year = by_tag.year and by_tag.link = 'tag ' || {{ tag_key('fish.tag') }}
    left join keyed as by_name
        on fish.stock = by_name.stock and fish.year = by_name.year and by_name.link = 'individual ' || fish.individual
)

select
    * exclude (collection, fishery, site),
    collection as "sample",
    {{ name_key('fishery') }} as fishery,
    {{ name_key('site') }} as site,
    {{ week_order('date') }} as week_order
from dated

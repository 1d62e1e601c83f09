-- Each sample, tallied by the part, counted site and week that its fish fall in. A fish of a size that
-- was not estimated has no part, but `is_sized`. Fish tell of the design if aged, or if none is.
-- A class such as `medium+large` `is_of_the_total` if it names just the classes that were estimated.
with kinds as (
    select distinct
        stock,
        year,
        source,
        coalesce(named_fishery, '') as named_fishery,
        kind,
        fishery,
        is_used
    from {{ ref('int_sample_kinds') }}
),

own as not materialized (
    select *
    from (
        select
            * exclude (fishery),
            coalesce(fishery, '') as named_fishery
        from {{ ref('int_eligible_fish') }}
    ) as fish
    inner join kinds using (stock, year, source, named_fishery, kind)
),

first_events as (
    select * from {{ ref('int_sample_events') }}
    where takes_releases
),

fish as (
    select
        own.*,
        'fish' as record
    from own
    -- A recaptured fish is in the sample already, from its release.
    anti join first_events
        on
            own.stock = first_events.stock
            and own.year = first_events.year
            and own.source = 'escapement'
            and (first_events.size_class in (own.size_class, 'all') or own.size_class = 'all' or is_subtracted)
            and (own.kind = 'asl' or own.is_marked or not first_events.uses_inspections)
    where own.is_used
    union all by name
    select
        own.* replace ('escapement' as source),
        'fish' as record
    from own
    semi join first_events
        on
            own.stock = first_events.stock
            and own.year = first_events.year
            and first_events.size_class in (own.size_class, 'all')
            and not first_events.is_subtracted
    where own.kind = 'releases' and own.source = 'inriver' and not own.is_selective
    union all by name
    select * from {{ ref('int_published_samples') }}
),

declared as (
    select
        stock,
        year,
        min(from_mm) as shortest_mm
    from {{ ref('int_size_classes') }}
    group by all
),

tallies as (
    select
        fish.stock,
        fish.year,
        fish.source,
        fish.fishery,
        fish.record,
        fish.kind,
        parts.part,
        fish.size_class,
        coalesce(fish.size_class = 'unknown' and fish.length_mef_mm < shortest_mm, false) as is_under_every_class,
        fish.site,
        -- Fish on the spawning grounds are not sampled in the week that they pass.
        case when fish.kind = 'asl' or fish.source = 'harvest' then fish.stat_week end as stat_week,
        fish.age,
        fish.total_age,
        fish.sex,
        sum(fish.n_fish) as n_fish,
        sum(fish.n_fish) filter (where fish.length_mef_mm is not null) as n_measured,
        sum(fish.n_fish * fish.length_mef_mm) as length_sum,
        sum(fish.n_fish * fish.length_mef_mm ** 2) as length_squares
    from fish
    left join declared using (stock, year)
    left join {{ ref('int_source_parts') }} as parts
        on
            fish.stock = parts.stock
            and fish.year = parts.year
            and fish.source = parts.source
            and fish.fishery = parts.fishery
            and parts.size_class in (fish.size_class, 'all')
            and (parts.from_mm is null or fish.length_mef_mm >= parts.from_mm)
            and (parts.below_mm is null or fish.length_mef_mm < parts.below_mm)
            and (parts.sex is null or fish.sex = parts.sex)
    group by all
),

sites as (
    select distinct
        stock,
        year,
        source,
        fishery,
        site_key
    from {{ ref('int_source_passage') }}
    where site_key != ''
),

sizes as (
    select
        stock,
        year,
        source,
        fishery,
        list(distinct size_class) as estimated,
        {{ words_of("array_to_string(estimated, ' ')") }} as estimated_words
    from {{ ref('int_source_parts') }}
    group by all
)

select
    tallies.* exclude (site_key, is_under_every_class),
    sites.site_key,
    case when part is null and len(estimated) > 1 then {{ words_of('size_class') }} = estimated_words else false end
        as is_of_the_total,
    coalesce(if(
        part is null,
        (size_class not in ('all', 'unknown') or is_under_every_class)
        and not list_has_any(estimated, [size_class, 'all']) and not is_of_the_total,
        part != 'all'
    ), false) as is_sized,
    age is not null or count(age) over (partition by {{ sample_key() }}) = 0 as is_telling
from (
    select
        *,
        {{ name_key('site') }} as site_key
    from tallies
) as tallies
left join sites using (stock, year, source, fishery, site_key)
left join sizes using (stock, year, source, fishery)

-- The sample of each source and fishery, tallied by the part and week that each fish falls in.
-- ASL files often repeat the fish of a tagging study, so `asl` rows are used alone if any are aged.
-- Otherwise the escapement's sample is from the events that the study's tests found unselective
-- (Weller and Evans 2009, Appendix A1), and from the second where there were no tests.
with fisheries as (
    select distinct
        stock,
        year,
        'harvest' as source,
        {{ name_key('aged_by') }} as fishery_key,
        aged_by
    from {{ ref('int_harvest_parts') }}
),

own as not materialized (
    select
        fish.* exclude (fishery),
        coalesce(fisheries.aged_by, 'all') as fishery
    from (
        select
            *,
            {{ name_key('fishery') }} as fishery_key
        from {{ ref('int_eligible_fish') }}
    ) as fish
    left join fisheries using (stock, year, source, fishery_key)
),

kinds as (
    select
        stock,
        year,
        source,
        fishery,
        kind,
        count(age) > 0 as is_aged
    from own
    group by stock, year, source, fishery, kind
    qualify row_number() over (partition by stock, year, source, fishery order by is_aged desc, kind) = 1
),

-- Released fish are the inriver run, which is the escapement only if none of it is harvested.
first_events as (
    select events.*
    from {{ ref('int_composition_events') }} as events
    anti join (
        select * from kinds
        where source = 'escapement' and kind != 'inspections' and is_aged
    ) as asl using (stock, year)
    anti join (
        select * from {{ ref('int_harvest_parts') }}
        where is_inriver
    ) as harvested using (stock, year)
    where events.uses_releases
),

released as (
    select own.* replace ('escapement' as source)
    from own
    semi join first_events
        on
            own.stock = first_events.stock
            and own.year = first_events.year
            and first_events.size_class in (own.size_class, 'all')
    where own.kind = 'releases' and own.source = 'inriver' and not own.is_selective
    qualify count(own.age) over (partition by own.stock, own.year, own.size_class) > 0
),

replaced as (
    select
        first_events.*,
        'escapement' as source
    from first_events
    semi join released
        on
            first_events.stock = released.stock
            and first_events.year = released.year
            and first_events.size_class in (released.size_class, 'all')
),

fish as (
    select own.*
    from own
    semi join kinds using (stock, year, source, fishery, kind)
    -- A recaptured fish is in the sample already, from its release.
    anti join replaced
        on
            own.stock = replaced.stock
            and own.year = replaced.year
            and own.source = replaced.source
            and replaced.size_class in (own.size_class, 'all')
            and (own.kind = 'asl' or own.is_marked or not replaced.uses_inspections)
    union all
    select * from released
)

select
    fish.stock,
    fish.year,
    fish.source,
    fish.fishery,
    fish.kind,
    parts.part,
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

-- The fish of each source, fishery, kind of table and size class, and which kind `is_used`. ASL files
-- often repeat the fish of a tagging study, so one kind is: `asl`, unless it is a few stray fish, or may
-- be those of a second event that selected. It `is_apart` from that event if taken at other sites.
with fisheries as (
    {{ sampled_fisheries(ref('int_harvest_parts')) }}
),

tallies as (
    select
        stock,
        year,
        source,
        fishery as named_fishery,
        kind,
        size_class,
        is_selective,
        site,
        sum(if(age is null, 0, n_fish)) as n_aged,
        sum(if(length_mef_mm is null, 0, n_fish)) as n_measured,
        sum(n_fish * length_mef_mm) as length_sum,
        sum(n_fish * length_mef_mm ** 2) as length_squares
    from {{ ref('int_eligible_fish') }}
    group by all
),

named as (
    select
        tallies.*,
        coalesce(aged_by, 'all') as fishery,
        {{ name_key('site') }} as site_key
    from (
        select
            *,
            {{ name_key('named_fishery') }} as fishery_key
        from tallies
    ) as tallies
    left join fisheries using (stock, year, source, fishery_key)
),

second_events as (
    select
        stock,
        year,
        source,
        list_distinct(list(site_key)) as sites
    from named
    semi join (
        select * from {{ ref('int_composition_events') }}
        where not uses_inspections
    ) as selective using (stock, year)
    where kind = 'inspections' and source = 'escapement'
    group by all
),

kinds as (
    select
        stock,
        year,
        source,
        fishery,
        kind,
        sum(n_aged) as n_of_kind,
        kind = 'asl' and (
            count(second_events.stock) = 0
            or coalesce(sum(n_aged) filter (where len(sites) > 0 and site_key not in sites) > n_of_kind / 2, false)
        ) as is_apart
    from named
    left join second_events using (stock, year, source)
    group by stock, year, source, fishery, kind
),

rivals as (
    select
        *,
        max(n_of_kind) over (partition by stock, year, source, fishery) as most
    from kinds
),

ranked as (
    select
        * exclude (most),
        row_number() over (
            partition by stock, year, source, fishery
            order by {{ is_stray('n_of_kind', 'most') }}, kind = 'asl' and not is_apart, kind
        ) = 1 as is_used
    from rivals
)

select * exclude (site_key, fishery_key)
from named
inner join ranked using (stock, year, source, fishery, kind)

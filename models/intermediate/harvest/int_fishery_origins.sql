-- The origins among which each mixed fishery is divided each year: those that it has ever shown or,
-- if it has no sample to show them, all the mixture's.
-- An origin that a year's sample never names has a share of 0. That `is_doubted` if its usual share made
-- 10 fish likely, or another label looks like a spelling of it, and no tally of 0 settles it. The share of
-- a loaded stock then `is_missing`. If no new label has its fish, it `is_lost` to the other origins.
with fisheries as (
    select * from {{ ref('int_mixed_fisheries') }}
    where divided != 'whole'
),

tallies as (
    select
        stock,
        year,
        fisheries.fishery,
        tallies.* exclude (stock, year, fishery)
    from fisheries
    inner join {{ ref('int_origin_tallies') }} as tallies using (stock, year)
    where list_contains(sample_keys, sample_key) and origin is not null
),

origins as (
    select
        stock,
        origin,
        max(credited_stock) as credited_stock,
        bool_or(is_loaded_stock) as is_loaded_stock,
        list(distinct label_key) as label_keys
    from {{ ref('int_origin_tallies') }}
    where origin is not null and n_fish > 0
    group by all
),

-- Two stocks with like names turn up in one sample. Two spellings of one stock do not.
companions as (
    select
        stock,
        origin,
        list_distinct(flatten(list(distinct found))) as companions
    from (
        select
            stock,
            unnest(list(distinct origin)) as origin,
            list(distinct origin order by origin) as found
        from tallies
        group by stock, year, fishery, site, stat_week
    )
    group by all
),

lookalikes as (
    select
        others.stock,
        others.year,
        others.fishery,
        origins.origin,
        min(others.label) as lookalike,
        sum(others.n_fish) as n_lookalike
    from (
        select
            * exclude (site, size_class, stat_week, has_blank, n_fish),
            sum(n_fish) as n_fish
        from tallies
        group by all
    ) as others
    inner join origins using (stock)
    anti join companions
        on
            others.stock = companions.stock
            and others.origin = companions.origin
            and list_contains(companions, origins.origin)
    where
        origins.is_loaded_stock and not others.is_loaded_stock
        and list_bool_or([{{ are_alike('spelling', 'others.label_key') }} for spelling in label_keys])
    group by all
),

seen as (
    select
        stock,
        year,
        fishery,
        origin,
        sum(n_fish) as n_origin,
        bool_or(not has_blank) as is_tallied
    from tallies
    group by all
),

judged as (
    select
        stock,
        year,
        fishery,
        origin,
        credited_stock,
        n_origin,
        lookalike,
        n_lookalike,
        divided,
        was_ever_sampled,
        sum(n_origin) over (partition by stock, year, fishery) as sample_size,
        sum(n_origin) over (partition by stock, fishery, origin) as n_ever,
        n_ever / nullif(sum(n_origin) over (partition by stock, fishery) - sample_size, 0) as usual_share,
        coalesce(
            divided = 'sampled' and coalesce(n_origin, 0) = 0 and is_tallied is not true
            and (lookalike is not null or (usual_share >= 0.02 and usual_share * sample_size >= 10)),
            false
        ) as is_doubted,
        is_doubted and is_loaded_stock as is_missing,
        is_doubted and usual_share >= 0.05 and list_has_all(
            companions, list(origin) filter (where n_origin > 0) over (partition by stock, year, fishery)
        ) as is_lost
    from fisheries
    inner join origins using (stock)
    left join companions using (stock, origin)
    left join seen using (stock, year, fishery, origin)
    left join lookalikes using (stock, year, fishery, origin)
)

select * exclude (n_ever, divided, was_ever_sampled)
from judged
where n_ever > 0 or lookalike is not null or divided = 'borrowed' or not was_ever_sampled

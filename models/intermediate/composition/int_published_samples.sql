-- Published proportions as the samples that they were drawn from, so that they are combined and weighted
-- as fish are. With no sample size, a set of them counts as the year's others do, or as 100 fish.
-- `coverage` is what a set adds up to. Those from a selective gear are kept apart as `uncorrected`.
with fisheries as (
    {{ sampled_fisheries(ref('int_harvest_parts')) }}
),

proportions as (
    select
        published.* exclude (fishery, fishery_key),
        coalesce(aged_by, 'all') as fishery,
        if(list_contains(selective_gears, {{ name_key('gear') }}), 'uncorrected', 'compositions') as record,
        dense_rank() over (order by stock, year, source, fishery_key, site, size_class, gear) as set_id
    from (
        select
            *,
            {{ name_key('fishery') }} as fishery_key
        from {{ ref('stg_compositions') }}
    ) as published
    left join fisheries using (stock, year, source, fishery_key)
    left join {{ ref('int_selective_years') }} using (stock, year, source)
),

sets as (
    select
        {{ sample_key() }},
        set_id,
        size_class,
        max(sample_size) as n_aged,
        sum(proportion) as coverage
    from proportions
    group by all
    having coverage > 0
),

-- A set for all sizes is not added to those of its classes. They are used if each class of the source has one.
classes as (
    select
        {{ sample_key() }},
        bool_and(list_contains(published, size_class)) and not bool_or(size_class = 'all') as are_whole
    from (
        select
            {{ sample_key() }},
            list(size_class) as published
        from sets
        group by all
    ) as samples
    inner join {{ ref('int_source_parts') }} using (stock, year, source, fishery)
    group by all
),

used as (
    select sets.*
    from sets
    left join classes using ({{ sample_key() }})
    qualify if(are_whole, size_class != 'all', {{ total_or_its_classes(sample_key()) }})
)

select
    {{ sample_key() }},
    'compositions' as kind,
    size_class,
    site,
    age,
    total_age,
    sex,
    proportion / coverage * coalesce(n_aged, usual, 100) as n_fish,
    n_aged is not null as is_counted,
    coverage,
    set_id
from proportions
inner join (
    select
        set_id,
        n_aged,
        coverage,
        avg(n_aged) over (partition by {{ sample_key() }}) as usual
    from used
) as sizes using (set_id)
where proportion is not null

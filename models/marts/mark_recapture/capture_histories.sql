-- 10 is marked and not seen again, 11 is marked and recaptured, and 01 is first seen in event 2.
-- A recapture that no tag matches comes off the marked fish of its class as a whole.
with sightings as (
    select
        stock,
        year,
        size_class,
        '10' as history,
        tag,
        n_fish
    from {{ ref('int_marks') }}
    union all
    select
        stock,
        year,
        size_class,
        if(is_marked, '11', '01') as history,
        tag,
        n_fish
    from {{ ref('int_inspected') }}
),

whole_years as (
    select * from {{ ref('int_studies') }}
    where size_class = 'all'
),

classed as (
    select
        stock,
        year,
        -- A tag is of one class, even if the fish was measured in one event only.
        coalesce(
            whole_years.size_class,
            if(tag is null, sightings.size_class, max(sightings.size_class) over (partition by stock, year, tag)),
            'unknown'
        ) as size_class,
        history,
        tag,
        n_fish
    from sightings
    left join whole_years using (stock, year)
),

netted as (
    select * from classed
    union all
    select * replace ('10' as history, -n_fish as n_fish) from classed
    where history = '11'
),

tags as (
    select
        stock,
        year,
        size_class,
        history,
        tag,
        {{ sum_if_known('n_fish') }} as n_fish
    from netted
    group by all
),

-- With an unmatched recapture, it is not known which tags were never seen again.
known as (
    select
        * replace (
            if(min(n_fish) over (partition by stock, year, size_class, history) < 0, null, tag) as tag
        )
    from tags
)

select
    stock,
    year,
    size_class,
    history,
    tag,
    {{ sum_if_known('known.n_fish') }} as n_fish
from known
group by stock, year, size_class, history, tag
-- More recaptures than marks would leave fewer than no fish; abundance_estimates says so.
having sum(known.n_fish) > 0 or count(known.n_fish) < count(*)

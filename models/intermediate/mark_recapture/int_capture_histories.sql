-- 10 is marked and not seen again, 11 is marked and recaptured, and 01 is first seen in event 2.
-- A recapture takes the size class of its release. One that no tag matches is still a recapture,
-- and comes off the marked fish of its class as a whole.
with marked as (
    select
        stock,
        year,
        tag,
        if(tag is null, size_class, null) as tally_class,
        arg_min(size_class, (date, size_class)) as size_class,
        if(tag is null, sum(n_fish), max(n_fish)) as n_fish
    from {{ ref('int_fish') }}
    where kind = 'releases' and is_marked
    group by stock, year, tag, tally_class
),

inspected as (
    select
        stock,
        year,
        tag,
        is_marked,
        if(tag is null, size_class, null) as tally_class,
        arg_min(size_class, (date, size_class)) as size_class,
        if(tag is null, sum(n_fish), max(n_fish)) as n_fish
    from {{ ref('int_fish') }}
    where kind = 'inspections' and not is_previously_sampled
    group by stock, year, tag, is_marked, tally_class
),

seen_in_event_2 as (
    select
        inspected.stock,
        inspected.year,
        coalesce(marked.size_class, inspected.size_class) as size_class,
        if(inspected.is_marked, '11', '01') as history,
        marked.tag,
        inspected.n_fish
    from inspected
    left join marked
        on
            inspected.stock = marked.stock
            and inspected.year = marked.year
            and inspected.tag = marked.tag
            and inspected.is_marked
),

marked_less_recaptured as (
    select
        stock,
        year,
        size_class,
        tag,
        n_fish
    from marked
    union all
    select
        stock,
        year,
        size_class,
        tag,
        -n_fish as n_fish
    from seen_in_event_2
    where history = '11'
),

unmatched as (
    select distinct
        stock,
        year,
        size_class
    from seen_in_event_2
    where history = '11' and tag is null
),

histories as (
    select * from seen_in_event_2
    union all by name
    select
        fish.stock,
        fish.year,
        fish.size_class,
        '10' as history,
        -- With an unmatched recapture, it is not known which tags were never seen again.
        if(unmatched.stock is null, fish.tag, null) as tag,
        fish.n_fish
    from marked_less_recaptured as fish
    left join unmatched using (stock, year, size_class)
)

select
    stock,
    year,
    size_class,
    history,
    tag,
    sum(n_fish) as n_fish
from histories
group by all
having sum(n_fish) != 0

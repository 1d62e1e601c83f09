-- Every yearly series that a goal can be set in: escapement of all sizes or of one class, and the
-- season's count by each method. `method` is how the year's figure was made, `projected` the part
-- of it that may be still to come, and `unsized` the fish of unknown size that may belong to its class.
with figures as (
    select
        *,
        'all' as size_class
    from {{ ref('int_escapement') }}
    semi join (
        select * from {{ ref('int_size_bases') }}
        where source = 'escapement' and size_basis = 'all'
    ) as whole using (stock, year)
    union all by name
    select * from {{ ref('escapement_by_size') }}
    where size_class != 'all' and escapement is not null
    union all by name
    -- Where a total was chosen, a goal for one class is judged by that class's part of it.
    select * from {{ ref('int_escapement_choices') }}
    anti join {{ ref('escapement_by_size') }} using (stock, year, size_class)
    where is_class_of_total
    qualify row_number() over (partition by stock, year, size_class order by method) = 1
),

escapements as (
    select
        stock,
        year,
        size_class,
        escapement,
        se,
        method,
        is_minimum
    from figures
),

open_escapements as (
    select
        stock,
        year,
        unnest(list_distinct(['all', size_class])) as size_class,
        projected
    from {{ ref('int_open_seasons') }}
    where is_escapement
),

measures as (
    select
        * exclude (is_minimum) rename (escapement as observed),
        'escapement' as measure,
        true as is_census,
        not is_minimum as is_complete
    from escapements
    left join (select stock, year, size_class, sum(projected) as projected from open_escapements group by all) as open
        using (stock, year, size_class)
    union all by name
    select
        stock,
        year,
        size_class,
        count as observed,
        se,
        method,
        method as measure,
        is_census,
        is_complete,
        open.projected
    from {{ ref('int_season_counts') }}
    left join {{ ref('int_open_seasons') }} as open using (stock, year, method, size_class, is_census)
    where count is not null
    -- Of two weirs, a goal in weir counts means the one that is an index: the other is escapement.
    qualify row_number() over (partition by stock, year, method, size_class order by is_census) = 1
)

select
    *,
    case when size_class != 'all'
        then sum(observed) filter (where size_class = 'unknown') over (partition by stock, year, measure)
    end as unsized
from measures

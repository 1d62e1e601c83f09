-- Every handled fish, with its size class: the one given, else the one that its length falls in.
-- In a year when no fish of a kind can be classed, they are all of the one class, `all`.
with handled as (
    select
        'asl' as kind,
        *
    from {{ ref('stg_asl') }}
    union all by name
    select
        'releases' as kind,
        *
    from {{ ref('stg_releases') }}
    union all by name
    select
        'inspections' as kind,
        *
    from {{ ref('stg_inspections') }}
),

measured as (
    select
        *,
        case when length_type = 'mef' then length_mm end as length_mef_mm
    from handled
),

classed as (
    select
        measured.* replace (
            coalesce(measured.size_class, nullif(classes.size_class, 'all')) as size_class
        )
    from measured
    left join {{ ref('int_size_classes') }} as classes
        on
            measured.stock = classes.stock
            and measured.year = classes.year
            and measured.length_mef_mm >= classes.from_mm
            and measured.length_mef_mm < classes.below_mm
),

years as (
    select
        stock,
        year,
        kind,
        if(count(size_class) > 0, 'unknown', 'all') as class_of_the_rest
    from classed
    group by all
)

select classed.* replace (coalesce(classed.size_class, years.class_of_the_rest) as size_class)
from classed
inner join years using (stock, year, kind)

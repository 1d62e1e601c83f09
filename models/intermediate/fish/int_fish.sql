-- Every handled fish, with its size class: the one given, else the one that its length falls in.
-- In a year when no fish of a kind can be classed, they are all of the one class, `all`.
{% set length_types = ['fork', 'poh', 'caf'] %}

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

by_type as (
    select
        handled.*,
        {% for length_type in length_types %}
            coalesce(second.{{ length_type }}_length_mm, if(length_type = '{{ length_type }}', length_mm, null))
                as length_{{ length_type }}_mm,
        {% endfor %}
    from handled
    left join {{ ref('stg_second_lengths') }} as second
        on
            handled.load_id = second.load_id
            and handled.source_row = second.source_row
            and handled.source_sheet is not distinct from second.source_sheet
),

lines as (
    select
        stock,
        year,
        {% for length_type in length_types %}
            max(intercept) filter (where length_type = '{{ length_type }}') as {{ length_type }}_intercept,
            max(slope) filter (where length_type = '{{ length_type }}') as {{ length_type }}_slope,
        {% endfor %}
    from {{ ref('int_length_conversions') }}
    where basis is not null
    group by all
),

-- A mid-eye length that was measured wins over any that is converted.
measured as (
    select
        by_type.*,
        coalesce(
            if(length_type = 'mef', length_mm, null)
            {% for length_type in length_types %}
                , {{ length_type }}_intercept + {{ length_type }}_slope * length_{{ length_type }}_mm
            {% endfor %}
        ) as length_mef_mm
    from by_type
    left join lines using (stock, year)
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

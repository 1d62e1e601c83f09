-- What the selective gear caught, of the sizes that each source's total covers.
with covered as (
    select
        stock,
        year,
        source,
        list(size_class) as size_classes
    from {{ ref('int_source_parts') }}
    group by all
    having bool_and(size_class != 'all')
)

select samples.*
from {{ ref('int_gear_samples') }} as samples
left join covered using (stock, year, source)
where is_selective and (size_class = 'all' or coalesce(list_contains(size_classes, size_class), true))

-- The sizes that each yearly figure covers. Figures with the same `size_basis` can be summed or
-- compared. It is `all` if the classes covered reach down to 0, or else those classes. A class that
-- holds under 5% of the fish in the years that estimate it is too slight to set those years apart.
with loaded as (
    select
        stock,
        year,
        case quantity when 'total_run' then 'run' when 'inriver_run' then 'inriver' else quantity end as source,
        size_class,
        max(estimate) as n_fish
    from {{ ref('int_loaded_totals') }}
    where quantity != 'escapement' and estimate is not null and size_class != 'unknown'
    group by all
),

covered as (
    select
        stock,
        year,
        'escapement' as source,
        size_class,
        escapement as n_fish
    from {{ ref('escapement_by_size') }}
    where escapement is not null and size_class != 'unknown'
    union all
    select * from loaded
    qualify {{ total_or_its_classes('stock, year, source') }}
),

slight as (
    select
        stock,
        size_class
    from (
        select
            *,
            sum(n_fish) over (partition by stock, year, source) as whole
        from covered
    )
    group by all
    having sum(n_fish) < 0.05 * sum(whole)
),

sets as (
    select
        stock,
        year,
        source,
        string_agg(size_class, ', ' order by classes.from_mm, size_class) as size_classes,
        list(size_class order by size_class) filter (where slight.stock is null) as main_classes
    from covered
    left join slight using (stock, size_class)
    left join {{ ref('int_size_classes') }} as classes using (stock, year, size_class)
    group by stock, year, source
),

declared as (
    select
        stock,
        year,
        list(size_class) as main_classes
    from (select stock, year, unnest(classes) as size_class from ({{ classes_of_all_sizes() }}))
    anti join slight using (stock, size_class)
    group by all
)

select
    stock,
    year,
    sets.source,
    sets.size_classes,
    if(
        list_has_all(sets.main_classes, declared.main_classes),
        'all',
        coalesce(array_to_string(sets.main_classes, ', '), sets.size_classes)
    ) as size_basis
from sets
left join declared using (stock, year)

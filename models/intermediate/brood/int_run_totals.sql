-- The totals that make up a run, with the variance that is known. A figure loaded with no standard
-- error adds none, and `omits` says so.
with harvests as (
    select
        stock,
        year,
        'harvest' as source,
        bool_or(se is null) as lacks_error,
        list_sort(list_distinct(flatten(list(string_split(size_classes, ', '))))) as classes
    from {{ ref('annual_harvest') }}
    where harvest > 0
    group by all
),

spawned as (
    select * exclude (source)
    from {{ ref('int_size_bases') }}
    where source = 'escapement'
)

select
    stock,
    year,
    source,
    totals.total,
    coalesce(totals.variance, 0) as variance,
    if((totals.variance is null and totals.total > 0) or harvests.lacks_error, [source], []) as omits,
    totals.is_minimum,
    bases.size_classes,
    bases.size_basis,
    case
        when harvests.classes = ['all'] and spawned.size_basis = 'all' then null
        when harvests.classes != list_sort(string_split(spawned.size_classes, ', '))
            then 'The escapement is of ' || spawned.size_classes || ' fish and the harvest of '
                || array_to_string(harvests.classes, ', ') || ' fish.'
    end as note
from {{ ref('int_source_totals') }} as totals
left join harvests using (stock, year, source)
left join {{ ref('int_size_bases') }} as bases using (stock, year, source)
left join spawned using (stock, year)
where totals.total is not null or source = 'harvest'

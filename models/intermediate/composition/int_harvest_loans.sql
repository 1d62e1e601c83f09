-- Whose proportions divide each row of harvest: its own fishery's, else those of harvest samples that
-- name no fishery, the escapement, the inriver run, or the largest sampled fishery. Harvest of one size
-- class borrows that class's, where they are known.
with own as (
    select * from {{ ref('int_own_compositions') }}
),

harvests as (
    select * from {{ ref('int_harvest_parts') }}
    where harvest is distinct from 0
),

lenders as (
    select
        stock,
        year,
        basis,
        source as ages_from,
        fishery,
        row_number() over (
            partition by stock, year, basis
            order by source = 'harvest' and fishery = 'all' desc, source = 'harvest', source, taken desc, fishery
        ) = 1 as is_default
    from own
    left join (
        select
            stock,
            year,
            aged_by as fishery,
            sum(harvest) as taken
        from harvests
        group by all
    ) as fisheries using (stock, year, fishery)
    where source != 'run' and not ends_with(fishery, ' (by age)')
)

select
    stock,
    year,
    basis,
    if(own.stock is null, lenders.ages_from, 'harvest') as ages_from,
    coalesce(own.fishery, lenders.fishery) as fishery,
    if(classes.stock is null or own.stock is not null, 'all', size_class) as lender_class,
    size_class != 'all' and own.stock is null and classes.stock is null and ages_from != 'harvest'
        as ignores_size,
    is_inriver,
    harvests.fishery as borrower,
    own.stock is null and lenders.stock is not null and not (is_inriver and lenders.ages_from = 'inriver')
        as is_borrowed,
    harvest as n_fish,
    variance
from harvests
cross join (values ('age'), ('sex')) as bases (basis)
left join (
    select
        *,
        fishery as aged_by
    from own
    where source = 'harvest'
) as own using (stock, year, basis, aged_by)
left join (
    select * from lenders
    where is_default
) as lenders using (stock, year, basis)
left join (
    select distinct
        stock,
        year,
        breakdown as basis,
        source as ages_from,
        size_class
    from {{ ref('int_class_compositions') }}
) as classes using (stock, year, basis, ages_from, size_class)

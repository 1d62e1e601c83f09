-- The totals that make up a run, with the variance that is known. A figure loaded with no standard
-- error adds none, and `omits` says so.
with unmeasured_harvests as (
    select distinct
        stock,
        year,
        'harvest' as source
    from {{ ref('annual_harvest') }}
    where se is null and harvest > 0
)

select
    stock,
    year,
    source,
    totals.total,
    coalesce(totals.variance, 0) as variance,
    if(
        (totals.variance is null and totals.total > 0) or unmeasured_harvests.stock is not null,
        [source],
        []
    ) as omits,
    bases.size_classes,
    bases.size_basis
from {{ ref('int_source_totals') }} as totals
left join unmeasured_harvests using (stock, year, source)
left join {{ ref('int_size_bases') }} as bases using (stock, year, source)
where totals.total is not null or source = 'harvest'

{{ config(description='The fish of all ages, with those of no known age, must add to their source.') }}

select
    stock,
    year,
    source,
    breakdown
from {{ ref('int_composition') }}
inner join {{ ref('int_source_totals') }} using (stock, year, source)
where source != 'inriver'
group by stock, year, source, breakdown, total
having abs(sum(n_fish) - total) > 1e-6 * (abs(total) + 1)

-- The weekly catch that each mixture stands for: the tagging site's, or its fisheries' harvest.
with samples as (
    select * from {{ ref('int_mixture_samples') }}
)

select
    stock,
    year,
    "sample",
    basis,
    week_order,
    catch,
    null as fishery,
    null as site
from samples
inner join {{ ref('int_tagging_site_catch') }} using (stock, year)
where samples.source = 'inriver'
union all
select
    stock,
    year,
    "sample",
    'harvest' as basis,
    {{ week_order('date') }} as week_order,
    {{ sum_if_known('harvest') }} as catch,
    fishery_key as fishery,
    site_key as site
from samples
inner join {{ ref('int_harvest_rows') }} using (stock, year)
where list_contains(fisheries, fishery_key)
group by all

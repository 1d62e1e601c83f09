{{ config(description='The origins of a divided harvest must add to the harvest that was loaded.') }}

with mixtures as (
    select
        stock,
        year,
        fishery,
        harvest as mixture
    from {{ ref('int_mixed_fisheries') }}
    where divided in ('sampled', 'borrowed')
),

origins as (
    select
        stock,
        year,
        fishery,
        sum(harvest) as shares
    from {{ ref('harvest_by_stock') }}
    group by all
)

select *
from mixtures
left join origins using (stock, year, fishery)
where abs(coalesce(shares, 0) - mixture) > 1e-6 * mixture

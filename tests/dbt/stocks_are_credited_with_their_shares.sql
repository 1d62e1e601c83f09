{{ config(description='The harvest credited to a stock from a mixture must be the sum of its origins there.') }}

with origins as (
    select
        credited_stock as stock,
        year,
        {{ credited_fishery('shares.stock', 'credited_stock', 'fishery') }} as fishery,
        {{ sum_if_known('harvest') }} as shares
    from {{ ref('harvest_by_stock') }} as shares
    group by all
),

credits as (
    select
        stock,
        year,
        fishery,
        sum(harvest) as credited
    from {{ ref('int_harvest') }}
    where apportioned_from is not null
    group by all
)

select *
from credits
inner join origins using (stock, year, fishery)
where abs(credited - shares) > 1e-6 * shares

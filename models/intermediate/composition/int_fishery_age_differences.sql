{{ config(materialized='view') }}

-- The fisheries whose ages plainly differ from the escapement's, over the years in which both have their
-- own. `difference` is the largest mean difference in the share of a total age, of those beyond chance.
with own as (
    select * from {{ ref('int_age_candidates') }}
    where is_selected and breakdown = 'total_age'
),

fished as (
    select distinct
        stock,
        year,
        {{ name_key("replace(fishery, ' (by age)', '')") }} as fishery_key,
        fishery
    from own
    semi join (select * from own where source = 'escapement') as spawned using (stock, year)
    where source = 'harvest'
),

years as (
    select
        stock,
        fishery_key,
        count(*) as n_years
    from fished
    group by all
),

ages as (
    select
        fished.stock,
        fished.fishery_key,
        own.total_age,
        sum(if(own.source = 'harvest', own.proportion, -own.proportion)) as gap,
        coalesce(sum(own.se ** 2), 0) as variance
    from fished
    inner join own
        on
            fished.stock = own.stock
            and fished.year = own.year
            and (own.source = 'escapement' or (own.source = 'harvest' and fished.fishery = own.fishery))
    group by all
)

select
    stock,
    fishery_key,
    max(abs(gap) / n_years) as difference
from ages
inner join years using (stock, fishery_key)
where total_age is not null and gap ** 2 > 16 * variance
group by all

{{ config(description='The strata of a weighted sample must add to the fish that it divides.') }}

with strata as (
    select
        design_id,
        breakdown,
        sum(n_fish) as stratified
    from {{ ref('int_sample_strata') }}
    group by all
),

sources as (
    select
        stock,
        year,
        source,
        fishery,
        sum(greatest(n_fish, 0)) as total
    from {{ ref('int_source_parts') }}
    group by all
)

select *
from strata
inner join {{ ref('int_sample_designs') }} using (design_id)
inner join sources using (stock, year, source, fishery)
where is_weighted and abs(stratified - total) > 1e-6 * (total + 1)

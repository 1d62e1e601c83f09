-- The number of fish that each composition divides. `run` is a loaded total run. An inriver run
-- that is not loaded is the escapement and the harvest taken out of it, where there is some.
with loaded as (
    select distinct
        stock,
        year,
        source,
        total,
        total_variance as variance,
        false as is_minimum
    from {{ ref('int_loaded_runs') }}
),

escapements as (
    select
        stock,
        year,
        'escapement' as source,
        escapement as total,
        se ** 2 as variance,
        is_minimum
    from {{ ref('int_escapement') }}
),

harvests as (
    select
        stock,
        year,
        'harvest' as source,
        {{ sum_if_known('harvest') }} as total,
        {{ sum_if_known('variance') }} as variance,
        false as is_minimum
    from {{ ref('int_harvest_parts') }}
    group by all
),

inriver as (
    select
        stock,
        year,
        'inriver' as source,
        spawners.total + {{ sum_if_known('parts.harvest') }} as total,
        spawners.variance + {{ sum_if_known('parts.variance') }} + 2 * any_value(taken.harvest_covariance) as variance,
        spawners.is_minimum
    from {{ ref('int_harvest_parts') }} as parts
    inner join escapements as spawners using (stock, year)
    inner join {{ ref('int_escapement') }} as taken using (stock, year)
    where parts.is_inriver
    group by stock, year, spawners.total, spawners.variance, spawners.is_minimum
)

select * from loaded
union all
select * from escapements
union all
select * from harvests
union all
select * from inriver
anti join loaded using (stock, year, source)

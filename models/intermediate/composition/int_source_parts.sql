-- The parts of each source whose sizes are known, which weight its samples: size classes, and within
-- a class the lengths or sexes that a tagging study estimated apart. A source that is not divided
-- has the one part `all`. `share` is of the class.
with spawners as (
    select
        stock,
        year,
        size_class,
        method,
        escapement as n_fish,
        se ** 2 as variance
    from {{ ref('escapement_by_size') }}
    where escapement is not null
),

loaded as (
    select * from {{ ref('int_loaded_runs') }}
    where source = 'inriver'
),

harvests as (
    select
        *,
        bool_and(size_class != 'all') over (partition by stock, year, aged_by) as is_classed
    from {{ ref('int_harvest_parts') }}
),

inriver as (
    select
        spawners.* replace (
            spawners.n_fish + coalesce(above.harvest, 0) as n_fish,
            spawners.variance + coalesce(above.variance, 0) as variance
        )
    from spawners
    left join {{ ref('int_harvest_above') }} as above using (stock, year, size_class)
    anti join loaded using (stock, year)
),

classes as (
    select
        *,
        'escapement' as source
    from spawners
    union all by name
    select
        *,
        'inriver' as source
    from inriver
),

study_strata as (
    select
        *,
        estimate / sum(estimate) over (partition by stock, year, size_class) as share
    from {{ ref('abundance_strata') }}
    where is_selected and method in ('size_stratified', 'sex_stratified')
)

select
    stock,
    year,
    source,
    'all' as fishery,
    size_class,
    coalesce(nullif(concat_ws(', ', nullif(size_class, 'all'), strata.stratum), ''), 'all') as part,
    strata.from_mm,
    strata.below_mm,
    strata.sex,
    coalesce(strata.share, 1) as share,
    classes.n_fish * coalesce(strata.share, 1) as n_fish,
    if(
        strata.stock is null,
        classes.variance,
        classes.variance * strata.se ** 2 / sum(strata.se ** 2) over (partition by stock, year, source, size_class)
    ) as variance,
    true as follows_escapement
from classes
left join study_strata as strata using (stock, year, size_class, method)

union all by name

select
    stock,
    year,
    source,
    'all' as fishery,
    size_class,
    size_class as part,
    n_fish,
    variance
from loaded

union all by name

select
    stock,
    year,
    'harvest' as source,
    aged_by as fishery,
    if(is_classed, harvests.size_class, 'all') as size_class,
    if(is_classed, harvests.size_class, 'all') as part,
    {{ sum_if_known('harvest') }} as n_fish,
    {{ sum_if_known('harvests.variance') }} as variance
from harvests
where age is null
group by all

-- The parts of each source whose sizes are known, which weight its samples: size classes, and within
-- a class the lengths or sexes that a tagging study estimated apart. A source that is not divided
-- has the one part `all`. `share` is of the class.
with spawners as (
    select
        stock,
        year,
        size_class,
        method,
        n_fish,
        variance
    from {{ ref('int_source_classes') }}
    where source = 'escapement'
),

loaded as (
    select * from {{ ref('int_source_classes') }}
    where source != 'escapement'
),

inriver as (
    select
        spawners.* replace (
            spawners.n_fish + coalesce(above.harvest, 0) as n_fish,
            -- Harvest that was taken off an estimate brings no error when it is added back.
            {{ at_least_zero('spawners.variance + if(harvest_covariance < 0, -1, 1) * coalesce(above.variance, 0)') }}
                as variance
        )
    from spawners
    left join {{ ref('int_harvest_above') }} as above using (stock, year, size_class)
    left join {{ ref('int_escapement') }} using (stock, year)
    anti join (
        select * from loaded
        where source = 'inriver'
    ) as runs using (stock, year)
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
    * exclude (method, unsized_share),
    size_class as part
from loaded

-- The sum of a year's size classes. A year with no figure has a row that says why. The distances to
-- the classes' limits add as their errors do, so a skewed interval stays skewed and never
-- reaches below the sum of the classes' lower limits. `harvest_covariance` is that with the harvest
-- which was taken off it.
with parts as (
    select
        *,
        escapement - ci_lower as below,
        ci_upper - escapement as above
    from {{ ref('escapement_by_size') }}
    where escapement is not null
),

dependence as (
    select
        pairs.stock,
        pairs.year,
        sum(covariance) as covariance,
        sum(least(covariance / nullif(one.se * other.se, 0), 1) * one.below * other.below) as below,
        sum(least(covariance / nullif(one.se * other.se, 0), 1) * one.above * other.above) as above
    from {{ ref('int_size_class_covariances') }} as pairs
    inner join parts as one using (stock, year, size_class)
    inner join parts as other
        on pairs.stock = other.stock and pairs.year = other.year and pairs.other_size_class = other.size_class
    group by all
),

added_back as (
    select
        stock,
        year,
        sum(error * harvest_error) as harvest_covariance
    from {{ ref('int_escapement_errors') }}
    group by all
),

estimated as (
    select
        stock,
        year,
        sum(escapement) as escapement,
        {{ sum_if_known('se ** 2') }} as variance,
        {{ sum_if_known('below ** 2') }} as below,
        {{ sum_if_known('above ** 2') }} as above,
        bool_or(is_minimum) as is_minimum,
        string_agg(distinct method, ', ' order by method) as method,
        string_agg(nullif(size_class, 'unknown'), ', ' order by classes.from_mm, size_class) as size_classes,
        string_agg(distinct reason, ' ' order by reason) as reason
    from parts
    left join {{ ref('int_size_classes') }} as classes using (stock, year, size_class)
    group by all
),

failed as (
    select
        stock,
        year,
        string_agg('No figure for ' || size_class || ' fish: ' || reason, ' ' order by size_class)
            as reason
    from {{ ref('escapement_by_size') }}
    where escapement is null
    group by all
),

indexed as (
    select
        stock,
        year,
        'There is only an index. ' || min(
            if(estimate is null, reason, 'It is not the one named in expansion.index.')
        ) as reason
    from {{ ref('expanded_counts') }}
    group by all
),

runs as (
    select distinct
        stock,
        year,
        'An inriver run is loaded. To make it escapement, name the fisheries that it has yet to pass in '
        || 'mark_recapture.harvest_above.' as reason
    from {{ ref('int_loaded_totals') }}
    where quantity = 'inriver_run'
)

select
    stock,
    year,
    estimated.escapement,
    sqrt({{ at_least_zero('estimated.variance + coalesce(dependence.covariance, 0)') }}) as se,
    escapement - sqrt(estimated.below + coalesce(dependence.below, 0)) as ci_lower,
    escapement + sqrt(estimated.above + coalesce(dependence.above, 0)) as ci_upper,
    coalesce(estimated.is_minimum, false) as is_minimum,
    estimated.method,
    estimated.size_classes,
    coalesce(
        nullif(concat_ws(' ', estimated.reason, failed.reason), ''),
        nullif(concat_ws(' ', runs.reason, indexed.reason), ''),
        'No escapement estimate, census or mark-recapture study is loaded for this year.'
    ) as reason,
    coalesce(added_back.harvest_covariance, 0) as harvest_covariance
from {{ ref('int_stock_years') }}
left join added_back using (stock, year)
left join estimated using (stock, year)
left join dependence using (stock, year)
left join failed using (stock, year)
left join indexed using (stock, year)
left join runs using (stock, year)

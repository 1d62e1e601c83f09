-- The variances and covariances of the estimates that weight each design. Size classes are
-- dependent where one was estimated from another (Jaecks et al. 2016, equations 4 to 12).
with estimates as (
    select
        design_id,
        breakdown,
        part,
        estimate,
        sum(week_variance) as week_variance
    from {{ ref('int_sample_strata') }}
    group by all
),

sized as (
    select
        design_id,
        breakdown,
        estimate,
        stock,
        year,
        parts.size_class,
        case when parts.follows_escapement then parts.share end as share,
        if((by_week or by_site) and source = 'harvest', week_variance, parts.variance) as variance
    from estimates
    inner join {{ ref('int_sample_designs') }} using (design_id)
    left join {{ ref('int_source_parts') }} as parts using (stock, year, source, fishery, part)
)

select
    design_id,
    breakdown,
    estimate,
    estimate as other_estimate,
    variance as covariance
from sized

union all

select
    sized.design_id,
    sized.breakdown,
    sized.estimate,
    other.estimate as other_estimate,
    classes.covariance * sized.share * other.share as covariance
from sized
inner join {{ ref('int_size_class_covariances') }} as classes using (stock, year, size_class)
inner join sized as other
    on
        sized.design_id = other.design_id
        and sized.breakdown = other.breakdown
        and classes.other_size_class = other.size_class
where sized.share is not null

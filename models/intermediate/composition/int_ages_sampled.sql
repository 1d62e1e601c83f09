-- Composition from samples, over the estimates N that weight them (Weller and Evans 2009, equations
-- 8 to 11). With p the share of each and C their covariances, and sums over estimates i and k:
--     var(fish) = sum of Goodman's var(N_i p_i), and of C_ik p_i p_k where i is not k
--     var(P) = (sum of N_i^2 var(p_i), and of C_ik (p_i - P) (p_k - P)) / (sum of N_i)^2
-- If an estimated part has no sample there is no composition, since size goes with age. Published
-- proportions with no sample size have no variance.
with shares as (
    select * from {{ ref('int_estimate_shares') }}
),

covariances as (
    select * from {{ ref('int_estimate_covariances') }}
),

samples as (
    select
        design_id,
        breakdown,
        sum(sample_size) as sample_size,
        sum(n_fish) as total,
        min(estimate) = max(estimate) as is_one_estimate,
        {{ each_once('case when sample_size = 0 then part end', ' or ') }} as unsampled
    from {{ ref('int_sample_strata') }}
    where not starts_with(breakdown, 'length')
    group by all
),

estimates as (
    select
        design_id,
        breakdown,
        estimate,
        max(covariance) filter (where estimate = other_estimate) as variance,
        {{ sum_if_known('covariance') }} as covariance_with_total
    from covariances
    group by all
),

totals as (
    select
        design_id,
        breakdown,
        {{ sum_if_known('covariance') }} as total_variance
    from covariances
    group by all
),

pairs as (
    select
        design_id,
        breakdown,
        group_key,
        sum(covariance * shares.p * other.p) as between_estimates
    from shares
    inner join covariances using (design_id, breakdown, estimate)
    inner join (select * rename (estimate as other_estimate) from shares) as other
        using (design_id, breakdown, other_estimate, group_key)
    where estimate != other_estimate
    group by all
),

sums as (
    select
        design_id,
        breakdown,
        group_key,
        age,
        total_age,
        sex,
        sum(weight * p) as proportion,
        sum(weight ** 2 * p_variance) as within,
        {{ sum_if_known(goodman_variance('n_fish', 'variance', 'p', 'p_variance')) }} as goodman,
        sum(variance * p ** 2) as squares,
        sum(covariance_with_total * p) as products
    from shares
    inner join estimates using (design_id, breakdown, estimate)
    group by all
),

composed as (
    select
        *,
        -- The sum of C_ik (p_i - P) (p_k - P), multiplied out so that a p of zero needs no row.
        squares + coalesce(between_estimates, 0) - 2 * proportion * products + proportion ** 2 * total_variance
            as from_sizes,
        within + if(is_one_estimate, 0, {{ at_least_zero('from_sizes') }} / total ** 2) as variance,
        goodman + coalesce(between_estimates, 0) as fish_variance
    from sums
    inner join samples using (design_id, breakdown)
    inner join totals using (design_id, breakdown)
    left join pairs using (design_id, breakdown, group_key)
    where unsampled is null
),

results as (
    select
        design_id,
        breakdown,
        age,
        total_age,
        sex,
        proportion,
        sample_size,
        total,
        sqrt(variance) as se,
        case when not is_one_estimate then sqrt({{ at_least_zero('fish_variance') }}) end as n_fish_se
    from composed
    union all by name
    select
        design_id,
        breakdown,
        unsampled
    from samples
    where unsampled is not null
    union all by name
    select
        design_id,
        unnest(['age', 'total_age']) as breakdown,
        {{ each_once('part', ' or ') }} as unsampled
    from {{ ref('int_sample_designs') }}
    inner join {{ ref('int_source_parts') }} using (stock, year, source, fishery)
    semi join (select * from {{ ref('int_sample_tallies') }} where age is not null) as aged using ({{ sample_key() }})
    anti join (select * from samples where breakdown = 'age') as weighted using (design_id)
    where by_size
    group by design_id
)

select
    results.* exclude (design_id, unsampled, se, n_fish_se, sample_size),
    case when is_counted then se end as se,
    case when is_counted then n_fish_se end as n_fish_se,
    case when is_counted then sample_size end as sample_size,
    stock,
    year,
    source,
    fishery,
    method,
    samples,
    is_best,
    coverage,
    if(unsampled is null, coalesce(caveats, []), [{
        'level': 'warning',
        'code': 'unsampled_size',
        'text': 'No ' || unsampled || ' fish are in the sample, and size goes with age. '
        || 'Load the ages of some, or spell their size_class as the total does.'
    }]) as caveats
from results
inner join {{ ref('int_sample_designs') }} using (design_id)
left join {{ ref('int_sample_caveats') }} using (design_id)

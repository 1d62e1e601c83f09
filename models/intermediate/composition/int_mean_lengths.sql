-- Mean length over the strata of a source (Sogge and Bachman 2014, Appendix Q, equation 5), with the
-- variance of a mean over a subpopulation (Cochran 1977, pp. 142-144) and that from the strata's
-- estimated sizes. An unweighted sample has the usual sd / sqrt(n).
with designs as (
    select * from {{ ref('int_sample_designs') }}
    where is_best
),

strata as (
    select
        stock,
        year,
        source,
        breakdown,
        count(*) as n_strata,
        bool_and(sample_size > 1 or fpc = 0) as has_variance,
        min(design_id) = max(design_id) and min(estimate) = max(estimate) as is_one_estimate
    from {{ ref('int_sample_strata') }}
    inner join designs using (design_id)
    where starts_with(breakdown, 'length')
    group by all
    having min(sample_size) > 0
),

shares as (
    select
        design_id,
        breakdown,
        estimate,
        age,
        total_age,
        sex,
        concat_ws(' ', age, sex) as group_key,
        sample_size,
        n_sampled,
        p,
        fpc,
        length_sum,
        length_squares,
        coalesce(nullif(n_fish, 0), sample_size) as stratum_fish,
        length_sum / n_sampled as stratum_mean
    from {{ ref('int_stratum_shares') }}
    where starts_with(breakdown, 'length') and n_sampled > 0
),

groups as (
    select
        stock,
        year,
        source,
        breakdown,
        group_key,
        sum(stratum_fish * p) as group_fish,
        sum(stratum_fish * p * stratum_mean) / group_fish as mean_mm
    from shares
    inner join designs using (design_id)
    group by stock, year, source, breakdown, group_key
),

cells as not materialized (
    select
        *,
        greatest(length_squares - length_sum * stratum_mean, 0)
        + n_sampled * (1 - p) * (stratum_mean - mean_mm) ** 2 as spread
    from shares
    inner join designs using (design_id)
    inner join strata using (stock, year, source, breakdown)
    inner join groups using (stock, year, source, breakdown, group_key)
),

-- How far the mean moves for each fish added to an estimate.
slopes as (
    select
        design_id,
        breakdown,
        estimate,
        group_key,
        sum(stratum_fish * p * (stratum_mean - mean_mm) / group_fish) / any_value(sizes.estimate_fish) as slope
    from cells
    inner join (
        select
            design_id,
            breakdown,
            estimate,
            sum(n_fish) as estimate_fish
        from {{ ref('int_sample_strata') }}
        group by all
    ) as sizes using (design_id, breakdown, estimate)
    where not is_one_estimate
    group by all
    having abs(slope) > 1e-12
),

from_sizes as (
    select
        stock,
        year,
        source,
        breakdown,
        group_key,
        {{ sum_if_known('covariance * slopes.slope * other.slope') }} as size_variance
    from slopes
    inner join {{ ref('int_estimate_covariances') }} using (design_id, breakdown, estimate)
    inner join (select * rename (estimate as other_estimate) from slopes) as other
        using (design_id, breakdown, other_estimate, group_key)
    inner join designs using (design_id)
    group by all
),

means as (
    select
        stock,
        year,
        source,
        breakdown,
        group_key,
        age,
        total_age,
        sex,
        any_value(mean_mm) as mean_length_mm,
        sum(n_sampled) as n_measured,
        greatest(sum(length_squares) - sum(length_sum) ** 2 / n_measured, 0) as squares,
        case when n_measured > 1 then sqrt(squares / (n_measured - 1)) end as sd_mm,
        sum(if(fpc = 0, 0, (stratum_fish / group_fish) ** 2 * fpc * spread / (sample_size * (sample_size - 1))))
            as variance,
        bool_and(has_variance) as has_variance,
        max(n_strata) = 1 and not bool_or(by_week) as is_unweighted,
        if(min(design_id) < max(design_id), 'by_fishery', min(method)) as method
    from cells
    group by stock, year, source, breakdown, group_key, age, total_age, sex
)

select
    stock,
    year,
    source,
    breakdown,
    age,
    total_age,
    sex,
    mean_length_mm,
    case
        when n_measured < 2 or not has_variance then null
        when is_unweighted then sd_mm / sqrt(n_measured)
        else sqrt(variance + if(from_sizes.stock is null, 0, size_variance))
    end as se,
    sd_mm,
    n_measured as sample_size,
    method
from means
left join from_sizes using (stock, year, source, breakdown, group_key)

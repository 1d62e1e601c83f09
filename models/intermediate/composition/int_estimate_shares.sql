-- Each group's share of each estimate: the mean over its strata, weighted by their sizes (Sogge and
-- Bachman 2014, Appendix Q, equations 3 and 4). `group_key` stands for age and sex in joins.
with estimates as (
    select
        design_id,
        breakdown,
        estimate,
        sum(weight) as estimate_weight,
        sum(n_fish) as estimate_fish,
        sum(sample_size) as estimate_sample
    from {{ ref('int_sample_strata') }}
    group by all
)

select
    design_id,
    breakdown,
    estimate,
    concat_ws(' ', age, total_age, sex) as group_key,
    age,
    total_age,
    sex,
    estimate_weight as weight,
    estimate_fish as n_fish,
    estimate_sample,
    sum(shares.weight * shares.p) / estimate_weight as p,
    {{ sum_if_known('shares.weight ** 2 * shares.p_variance') }} / estimate_weight ** 2 as p_variance
from {{ ref('int_stratum_shares') }} as shares
inner join estimates using (design_id, breakdown, estimate)
where not starts_with(breakdown, 'length')
group by design_id, breakdown, estimate, age, total_age, sex, estimate_weight, estimate_fish, estimate_sample

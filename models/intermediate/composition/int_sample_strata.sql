-- The strata of each design: a part, or a pool of its sites and weeks. `estimate` names the strata whose
-- sizes rest on one estimate: a part of the escapement is one, and each stratum of harvest is its own.
-- Weekly strata have the finite-population correction (Sogge and Bachman 2014, Appendix Q). A negligible
-- part with no sample is shared among the rest.
with strata as (
    select
        design_id,
        breakdown,
        part,
        sampled_site,
        sampled_week,
        min(site) filter (where site_key = sampled_site) as site,
        arg_min(stat_week, (season_week, -stat_week)) as first_week,
        arg_max(stat_week, (season_week, -stat_week)) as last_week,
        sum(n_fish) as n_fish,
        {{ sum_if_known('if(n_fish is null, 0, variance)') }} as week_variance,
        coalesce(sum(n_sampled), 0) as sample_size
    from {{ ref('int_sample_pools') }}
    where is_used
    group by all
),

kept as (
    select
        *,
        sum(n_fish) over design as total
    from strata
    inner join {{ ref('int_sample_designs') }} using (design_id)
    where n_fish > 0 or not is_weighted
    window design as (partition by design_id, breakdown)
    qualify sample_size > 0 or sum(if(sample_size = 0, n_fish, 0)) over design > {{ negligible_share() }} * total
)

select
    design_id,
    breakdown,
    part,
    sampled_site,
    sampled_week,
    max(site) over design_site as site,
    first_week,
    last_week,
    if(is_weighted, kept.n_fish / sum(kept.n_fish) over design, 1) as weight,
    weight * total as n_fish,
    sample_size,
    sum(sample_size) over design as whole_sample,
    concat_ws(' ', part, case when source = 'harvest' then concat(sampled_site, ' ', sampled_week) end) as estimate,
    case when source = 'harvest' and (by_week or by_site) then week_variance end as week_variance,
    if(by_week, {{ unsampled_share('sample_size', 'kept.n_fish') }}, 1) as fpc
from kept
window
    design as (partition by design_id, breakdown),
    design_site as (partition by design_id, breakdown, sampled_site)

-- The strata of each design: a part, or a pool of its weeks. `estimate` names the strata whose sizes
-- rest on one estimate: a part of the escapement is one, and each week of harvest is its own.
-- Weekly strata have the finite-population correction (Sogge and Bachman 2014, Appendix Q).
with strata as (
    select
        design_id,
        breakdown,
        part,
        sampled_week,
        arg_min(stat_week, (season_week, -stat_week)) as first_week,
        arg_max(stat_week, (season_week, -stat_week)) as last_week,
        sum(n_fish) as n_fish,
        sum(variance) as week_variance,
        coalesce(sum(n_sampled), 0) as sample_size
    from {{ ref('int_week_pools') }}
    group by all
)

select
    strata.* exclude (week_variance),
    concat_ws(' ', part, case when source = 'harvest' then sampled_week end) as estimate,
    case when source = 'harvest' and by_week then week_variance end as week_variance,
    if(by_size or by_week, n_fish / sum(n_fish) over (partition by design_id, breakdown), 1) as weight,
    if(by_week, {{ unsampled_share('sample_size', 'n_fish') }}, 1) as fpc
from strata
inner join {{ ref('int_sample_designs') }} using (design_id)
where n_fish > 0 or not (by_size or by_week)

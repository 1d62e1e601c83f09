-- Recruits by total age. The run's own figure for a total age has the covariance of the ages in it.
-- Where jacks are taken out, or the returns were loaded, the ages that count are summed here.
with summed as (
    select
        stock,
        brood_year,
        total_age,
        is_loaded,
        bool_or(not is_recruit and returns > 0) as had_jacks,
        coalesce(sum(returns) filter (where is_recruit), 0) as kept,
        greatest(
            sum(variance) filter (where is_recruit)
            + coalesce(max(covariance_factor), 0) * (kept ** 2 - sum(returns ** 2) filter (where is_recruit)),
            0
        ) as variance,
        {{ all_omitted('if(is_recruit, omits, [])') }} as omits,
        max(size_classes) as size_classes,
        max(size_basis) as size_basis
    from {{ ref('int_returns') }}
    group by stock, brood_year, total_age, is_loaded
),

computed as (
    select
        *,
        year - total_age as brood_year
    from {{ ref('int_run_by_age') }}
    where breakdown = 'total_age'
)

select
    stock,
    brood_year,
    total_age,
    if(had_jacks, summed.kept, computed.run) as returns,
    if(had_jacks, summed.variance, computed.variance) as variance,
    if(had_jacks, summed.omits, computed.omits) as omits,
    computed.includes_harvest,
    computed.harvest_ages_from,
    computed.is_filled,
    computed.is_minimum,
    computed.size_classes,
    computed.size_basis,
    computed.note,
    computed.escapement_share * if(had_jacks, summed.kept / computed.run, 1) as escapement_share,
    computed.filled * if(had_jacks, summed.kept / computed.run, 1) as filled,
    false as is_loaded
from computed
left join {{ ref('int_loaded_recruits') }} as totals using (stock, brood_year)
left join summed using (stock, brood_year, total_age)
where totals.stock is null or (computed.year > totals.last_year and computed.includes_harvest)

union all by name

select
    * exclude (had_jacks, kept),
    kept as returns,
    false as is_filled,
    false as is_minimum
from summed
where is_loaded

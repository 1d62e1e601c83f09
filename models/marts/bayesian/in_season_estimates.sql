with undated as (
    select
        stock,
        year,
        sum(n_fish) as n_fish
    from {{ ref('int_in_season_fish') }}
    where week is null or week not between 1 and 54
    group by all
)

select
    stock,
    year,
    stat_week,
    method,
    estimate,
    se,
    ci_lower,
    ci_upper,
    projection,
    projection_se,
    projection_ci_lower,
    projection_ci_upper,
    proportion_passed,
    timing_years,
    marked,
    inspected,
    recaptured,
    coalesce(undated.n_fish, 0) as undated,
    dropout_rate,
    pooled_estimate,
    pooled_se,
    equal_proportions_p_value,
    complete_mixing_p_value,
    r_hat,
    effective_draws,
    divergences,
    predictive_p_value,
    reason,
    nullif(concat_ws(
        ' ', note, format('{:,.0f} fish have no week, and are left out.', undated.n_fish)
    ), '') as note
from {{ ref('int_in_season_fits') }}
left join undated using (stock, year)

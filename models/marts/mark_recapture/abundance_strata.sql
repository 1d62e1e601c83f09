-- Each stratum takes its share of any correction that was made to the sum, such as for dropout.
with strata as (
    select
        strata.*,
        totals.is_selected,
        totals.estimate / sum(strata.estimate) over (partition by stock, year, size_class, method) as correction
    from {{ ref('int_study_results') }} as strata
    inner join {{ ref('int_abundance') }} as totals using (stock, year, size_class, method)
    where strata.record = 'stratum'
)

select
    stock,
    year,
    size_class,
    method,
    stratum,
    from_mm,
    below_mm,
    sex,
    marked,
    inspected,
    recaptured,
    estimate * correction as estimate,
    se * correction as se,
    is_selected,
    note
from strata

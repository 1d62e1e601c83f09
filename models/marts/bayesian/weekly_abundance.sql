select
    stock,
    year,
    size_class,
    part,
    strata.stratum,
    strata.marked,
    strata.unmarked,
    strata.recaptured,
    strata.is_fished,
    strata.estimate,
    strata.se,
    strata.ci_lower,
    strata.ci_upper,
    strata.untagged,
    strata.untagged_se,
    strata.capture_probability,
    strata.capture_probability_se,
    strata.cumulative_proportion,
    fits.is_admissible
from {{ ref('int_bayesian_posteriors') }} as strata
inner join {{ ref('bayesian_fits') }} as fits using (stock, year, size_class, part)
where strata.stratum is not null

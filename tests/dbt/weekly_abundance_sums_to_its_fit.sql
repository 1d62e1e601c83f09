{{ config(description='The strata of a Bayesian fit must sum to its estimate.') }}

select
    stock,
    year,
    size_class,
    part
from {{ ref('weekly_abundance') }} as strata
inner join {{ ref('bayesian_fits') }} as fits using (stock, year, size_class, part)
where fits.is_admissible
group by all
having abs(sum(strata.estimate) - max(fits.estimate)) > 1e-6 * max(fits.estimate)

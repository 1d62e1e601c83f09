select
    stock,
    year,
    size_class,
    fits.method,
    fits.estimate,
    fits.se,
    fits.ci_lower,
    fits.ci_upper,
    studies.marked,
    studies.inspected,
    studies.recaptured,
    fits.estimate is not null as is_selected,
    coalesce(fits.reason, 'The pooled estimate is the only one made.') as reason
from {{ ref('int_chapman_estimates') }} as fits
inner join {{ ref('int_studies') }} as studies using (stock, year, size_class)

-- int_run_by_age gives the rule. No covariance may exceed the product of the standard errors.
with ages as (
    select * from {{ ref('int_run_by_age') }}
    where breakdown = 'total_age' and run > 0 and variance > 0
)

select
    stock,
    year,
    one.total_age,
    other.total_age as other_total_age,
    greatest(-1, least(1, one.covariance_factor * one.run * other.run / sqrt(one.variance * other.variance)))
        as correlation,
    correlation * sqrt(one.variance * other.variance) as covariance,
    len(one.omits || other.omits || one.run_omits) > 0 as is_se_partial
from ages as one
inner join ages as other using (stock, year)
where one.total_age != other.total_age

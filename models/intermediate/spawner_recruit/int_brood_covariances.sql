-- Two broods that return in the same run share its errors. These are the pairs that a fit uses.
with used as (
    select
        stock,
        brood_year,
        total_age,
        brood_year + total_age as year
    from {{ ref('brood_returns') }}
    semi join (
        select * from {{ ref('spawner_recruit_broods') }}
        where is_used
    ) as broods using (stock, brood_year)
    where not is_loaded and returns > 0
)

select
    stock,
    used.brood_year,
    other.brood_year as other_brood_year,
    -- Rounded, so that the order of summing cannot undo the cache of fits.
    cast(sum(covariances.covariance) as float) as covariance
from used
inner join {{ ref('run_age_covariances') }} as covariances using (stock, year, total_age)
inner join (
    select * rename (total_age as other_total_age) from used
) as other using (stock, year, other_total_age)
group by all

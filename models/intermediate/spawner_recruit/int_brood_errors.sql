-- One row a brood that a fit uses, a year of its spawners or returns, and an input that several years
-- share, such as an expansion factor: the signed part of the standard error that is due to it.
with used as (
    select * from {{ ref('spawner_recruit_broods') }}
    where is_used
),

errors as (
    select
        stock,
        brood_year,
        false as is_recruits,
        brood_year as year,
        input,
        error * spawners / escapement as error
    from used
    inner join (select * rename (year as brood_year) from {{ ref('int_escapement_errors') }}) as shared
        using (stock, brood_year)
    inner join (select stock, year as brood_year, escapement from {{ ref('int_escapement') }}) as whole
        using (stock, brood_year)
    where spawners_se > 0 and escapement > 0
    union all
    select
        stock,
        brood_year,
        true as is_recruits,
        brood_year + total_age as year,
        input,
        error
    from {{ ref('int_return_errors') }}
    semi join used using (stock, brood_year)
)

select
    * exclude (error),
    -- Rounded, so that the order of summing cannot undo the cache of fits.
    cast(sum(error) as float) as error
from errors
where isfinite(error)
group by stock, brood_year, is_recruits, year, input
qualify count(distinct year) over (partition by stock, input) > 1

{{ config(materialized='view') }}

-- One row a brood's return at an age and an input that several years share, in the form of
-- int_escapement_errors. Filled ages share the error of their mean, to which each donor year adds a part.
with returns as (
    select
        *,
        brood_year + total_age as year
    from {{ ref('int_brood_returns') }}
    where not is_loaded and returns > 0
),

escapements as (
    select
        stock,
        year,
        input,
        sum(error) as error
    from {{ ref('int_escapement_errors') }}
    group by stock, year, input
    qualify count(*) over (partition by stock, input) > 1
),

donors as (
    select
        *,
        len(donor_years) as n,
        unnest(donor_years) as donor_year
    from (
        select * from {{ ref('int_filled_ages') }}
        where breakdown = 'total_age' and proportion > 0
        qualify source = max(source) over (partition by stock, year)
    )
)

select
    stock,
    brood_year,
    total_age,
    input,
    error * escapement_share as error
from returns
inner join escapements using (stock, year)
where escapement_share > 0
union all
select
    stock,
    brood_year,
    total_age,
    'ages ' || donor_year as input,
    filled * (coalesce(proportions_seen[list_position(years_seen, donor_year)], 0) / proportion - 1)
    / sqrt(n * (n - 1)) as error
from returns
inner join donors using (stock, year, total_age)
where filled > 0

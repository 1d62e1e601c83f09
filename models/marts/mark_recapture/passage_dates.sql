-- The mean day on which the fish of each spawning site passed the marking site (Weller and Evans
-- 2009, Migratory Timing). Days are counted from the start of the run's year.
with recaptures as (
    select
        stock,
        year,
        coalesce(site, 'unknown') as site,
        make_date(year, 1, 1) as new_year,
        release_date - new_year as day
    from {{ ref('int_inspected') }}
    where release_date is not null and source = 'escapement'
)

select
    stock,
    year,
    site,
    cast(count(*) as integer) as n_fish,
    new_year + cast(round(avg(day)) as integer) as mean_date,
    avg(day) + 1 as mean_day_of_year,
    stddev_samp(day) / sqrt(count(*)) as se_days
from recaptures
group by stock, year, site, new_year

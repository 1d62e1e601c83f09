-- The tallies of each Bayesian fit, and a row for each stratum whose catch was loaded as zero.
with requests as (
    select * exclude (release_order, recovery_order) from {{ ref('int_bayesian_requests') }}
),

zeros as (
    select
        stock,
        year,
        coalesce(stratum, cast(stat_week as varchar)) as recovery_stratum
    from {{ ref('stg_inspections') }}
    where n_fish = 0 and not is_marked
)

select * from requests
union all by name
select distinct
    requests.* exclude (sample, release_stratum, recovery_stratum, n_fish),
    'unmarked' as sample,
    zeros.recovery_stratum,
    0 as n_fish
from requests
inner join zeros using (stock, year)

-- The tallies of each Bayesian fit, and a row for each stratum whose catch was loaded as zero, or whose
-- releases, catch or recaptures were left blank. A blank of no size class is a blank in every class.
with requests as (
    select * exclude (release_order, recovery_order) from {{ ref('int_bayesian_requests') }}
),

fits as (
    select distinct * exclude (sample, release_stratum, recovery_stratum, n_fish) from requests
),

fishless as (
    select
        stock,
        year,
        cast(null as varchar) as own_class,
        'unmarked' as sample,
        coalesce(stratum, cast(stat_week as varchar)) as recovery_stratum,
        0 as n_fish
    from {{ ref('stg_inspections') }}
    where n_fish = 0 and not is_marked
    union all by name
    select
        stock,
        year,
        size_class as own_class,
        if(is_marked, 'recaptured', 'unmarked') as sample,
        release_stratum,
        recovery_stratum,
        n_fish
    from {{ ref('int_inspected') }}
    where n_fish is null and is_marked is not null
    union all by name
    select
        stock,
        year,
        size_class as own_class,
        'marked' as sample,
        release_stratum,
        n_fish
    from {{ ref('int_marks') }}
    where n_fish is null
)

select * from requests
union all by name
select distinct
    fits.*,
    fishless.* exclude (stock, year, own_class)
from fits
inner join fishless using (stock, year)
where fits.size_class in ('all', coalesce(fishless.own_class, fits.size_class))

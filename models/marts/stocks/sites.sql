with loaded as (
    select * from {{ ref('stg_slices') }}
    where site is not null
),

-- A stock's share of a mixed count is at the sonar's site, which its own files may never name.
shared as (
    select
        stock,
        site,
        year,
        'counts' as kind
    from {{ ref('int_site_counts') }}
    anti join loaded using (stock, site)
    where site != ''
)

select
    stock,
    site,
    string_agg(distinct kind, ', ' order by kind) as kinds,
    min(year) as first_year,
    max(year) as last_year,
    cast(count(distinct year) as integer) as n_years
from (from loaded union all by name from shared)
group by all

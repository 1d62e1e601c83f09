select
    stock,
    site,
    string_agg(distinct kind, ', ' order by kind) as kinds,
    min(year) as first_year,
    max(year) as last_year,
    cast(count(distinct year) as integer) as n_years
from {{ ref('stg_slices') }}
where site is not null
group by all

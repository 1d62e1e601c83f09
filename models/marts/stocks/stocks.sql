with years as (
    select
        stock,
        min(year) as first_year,
        max(year) as last_year
    from {{ ref('stg_slices') }}
    where kind != 'goals'
    group by all
)

select
    stock,
    coalesce({{ setting('name') }}, stock) as name,
    years.first_year,
    years.last_year
from {{ ref('int_stocks') }}
left join years using (stock)

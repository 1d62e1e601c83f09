-- Returns by European age and by total age, with their footing. Filled ages are left out: they are
-- not observations, and they rest on later years. So are runs that are a minimum or under way. A
-- year's leading row, its largest in the notation that it was aged in, gives the year's footing.
with returns as (
    select
        stock,
        year,
        age,
        total_age,
        returns,
        if(includes_harvest is false, 'escapement', 'run') as target,
        size_basis,
        bool_and(contains(age, '.') or returns = 0) over (partition by stock, year) as is_european_year
    from {{ ref('int_returns') }}
    inner join {{ ref('int_stocks') }} using (stock)
    anti join (
        select * from {{ ref('int_unreturned_runs') }}
        where is_projected
    ) as under_way using (stock, year)
    where
        not is_filled
        and not is_minimum
        and brood_year >= coalesce({{ setting('forecasts.first_brood_year', 'integer') }}, brood_year)
),

notations as (
    select
        *,
        true as is_european
    from returns
    where is_european_year and contains(age, '.')
    union all by name
    select
        * exclude (age, returns),
        cast(total_age as varchar) as age,
        {{ sum_if_known('returns') }} as returns,
        false as is_european
    from returns
    group by all
)

select
    * exclude (is_european_year),
    row_number() over (partition by stock, year order by is_european desc, returns desc, age asc) = 1 as is_leading,
    is_european or not bool_and(is_european_year) over (partition by stock)
    or not bool_or(is_european) over (partition by stock, year) as is_fitted
from notations
where returns is not null

-- The total ages that must have returned before a brood is complete: those in the settings, else
-- the range of the ages that hold 0.1% or more of all the stock's aged returns.
with shares as (
    select
        stock,
        total_age,
        sum(returns) / nullif(sum(sum(returns)) over (partition by stock), 0) as share
    from {{ ref('int_brood_returns') }}
    group by stock, total_age
),

ranges as (
    select
        stock,
        coalesce({{ setting('ages[0]', 'integer') }}, min(shares.total_age)) as youngest,
        coalesce({{ setting('ages[1]', 'integer') }}, max(shares.total_age)) as oldest
    from {{ ref('int_stocks') }}
    left join (
        select * from shares
        where share >= 0.001
    ) as shares using (stock)
    group by stock, settings
)

select
    stock,
    cast(unnest(range(youngest, oldest + 1)) as integer) as total_age
from ranges

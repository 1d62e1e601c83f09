-- The calendar, from the first year loaded to the year after the last.
with span as (
    select
        make_date(min(year), 1, 1) as first_day,
        make_date(max(year) + 1, 12, 31) as last_day
    from {{ ref('int_stock_years') }}
),

days as (
    select cast(unnest(generate_series(first_day, last_day, interval 1 day)) as date) as date
    from span
)

select
    cast(year(date) as integer) as year,
    {{ stat_week('date') }} as stat_week,
    min(date) as first_date,
    max(date) as last_date,
    cast(count(*) as integer) as n_days
from days
group by all

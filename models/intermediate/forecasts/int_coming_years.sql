-- One row a stock that has runs. `next_year` follows the last run that is known, and `coming_year`
-- the last that was seen at all; both skip a line that has no runs. `lack` is why the coming year
-- cannot be forecast like the years before it.
with runs as (
    select * from {{ ref('int_forecast_runs') }}
    where is_main
),

years as (
    select stock, year, true as is_known, true as is_past, null as age from runs
    union all
    select stock, year, true, true, age from {{ ref('int_forecast_returns') }}
    union all
    select stock, year, false, not may_be_under_way, null from {{ ref('int_unreturned_runs') }}
),

spans as (
    select
        *,
        max(year) over (partition by stock) as last_season,
        max(year) filter (where is_known) over (partition by stock) as last_known
    from years
),

coming as (
    select
        stock,
        cycle,
        last_season,
        max(year) filter (where is_past) as last_year,
        max(year) filter (where age is not null) as last_aged_year,
        min(last_known + cycle - (last_known - year) % cycle) filter (where is_known) as next_year,
        min(last_season + cycle - (last_season - year) % cycle) as coming_year
    from spans
    inner join {{ ref('int_lines') }} using (stock)
    group by stock, cycle, last_season
    having bool_or(is_known)
),

-- A last run that is unlike the one before it usually lacks an input.
changes as (
    select
        stock,
        year as last_season,
        case
            when target = 'escapement' and lag(target) over years = 'run'
                then 'No harvest is loaded for ' || year || ', unlike the year before: load 0 if none was taken.'
            when size_basis != lag(size_basis) over years
                then 'The run of ' || year || ' covers other sizes of fish than the one before.'
        end as change
    from runs
    window years as (partition by stock order by year)
)

select
    coming.*,
    coalesce(unreturned.reason, change) as lack,
    coalesce(may_be_under_way, false) as may_be_under_way
from coming
left join changes using (stock, last_season)
left join (
    select * rename (year as last_season) from {{ ref('int_unreturned_runs') }}
) as unreturned using (stock, last_season)

-- For each tagging season, the share of each earlier year's run that had passed the marking site by
-- the end of each week.
with counts as (
    select
        *,
        {{ running_week('week_start + 6') }} as timing_week
    from {{ ref('weekly_counts') }}
),

weeks as (
    select
        series.stock,
        series.year,
        series.timing_year,
        counts.timing_week,
        sum(counts.estimate) as fish
    from {{ ref('int_timing_series') }} as series
    inner join counts
        on
            series.stock = counts.stock
            and series.timing_year = counts.year
            and series.site is not distinct from counts.site
            and series.method = counts.method
            and series.size_class = counts.size_class
    where counts.estimate is not null
    group by all
)

select
    stock,
    year,
    timing_year,
    timing_week,
    round(sum(fish) over (one_run order by timing_week) / sum(fish) over one_run, 9) as proportion_passed
from weeks
window one_run as (partition by stock, year, timing_year)

-- For each season that is estimated weekly, the share of each earlier year's run that had passed the
-- marking site by the end of each week. Unless the settings name other counts, those are the fish wheels'.
with seasons as (
    select
        stock,
        year,
        lower({{ setting('in_season.timing_site') }}) as site,
        coalesce({{ setting('in_season.timing_method') }}, if(site is null, 'fish_wheel', null)) as method,
        {{ setting('in_season.timing_years', 'integer') }} as n_years
    from {{ ref('int_stock_years') }}
    where {{ setting('in_season.enabled', 'boolean') }}
),

weeks as (
    select
        seasons.stock,
        seasons.year,
        seasons.n_years,
        counts.year as timing_year,
        counts.stat_week as timing_week,
        sum(counts.estimate) as fish
    from seasons
    inner join {{ ref('weekly_counts') }} as counts
        on
            seasons.stock = counts.stock
            and seasons.year > counts.year
            and (seasons.site is null or seasons.site = lower(counts.site))
            and (seasons.method is null or seasons.method = counts.method)
    semi join {{ ref('run_timing') }} as timing
        on
            counts.stock = timing.stock
            and counts.year = timing.year
            and counts.site is not distinct from timing.site
            and counts.method = timing.method
            and counts.size_class = timing.size_class
            and timing.is_complete
            and timing.total > 0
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
qualify dense_rank() over (partition by stock, year order by timing_year desc) <= n_years

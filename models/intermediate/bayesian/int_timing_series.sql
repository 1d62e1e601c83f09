-- For each tagging season, the complete counts of earlier years that give the run's timing: a row a
-- series. Unless the settings name other counts, they are the fish wheels', at the marking site if it has any.
with tagging as (
    select
        stock,
        year,
        list(distinct lower(site)) as marking_sites
    from {{ ref('int_marks') }}
    group by all
),

seasons as (
    select
        tagging.*,
        lower({{ setting('in_season.timing_site') }}) as site,
        coalesce({{ setting('in_season.timing_method') }}, if(site is null, 'fish_wheel', null)) as method,
        {{ setting('in_season.timing_years', 'integer') }} as n_years
    from tagging
    inner join {{ ref('int_stock_years') }} using (stock, year)
),

complete as (
    select * from {{ ref('run_timing') }}
    where is_complete and total > 0
    qualify {{ total_or_its_classes('stock, year, site, method') }}
),

matching as (
    select
        seasons.stock,
        seasons.year,
        seasons.n_years,
        complete.year as timing_year,
        complete.site,
        complete.method,
        complete.size_class,
        complete.total,
        complete.mean_week,
        coalesce(list_contains(seasons.marking_sites, lower(complete.site)), false) as is_marking_site
    from seasons
    inner join complete
        on
            seasons.stock = complete.stock
            and seasons.year > complete.year
            and (seasons.site is null or seasons.site = lower(complete.site))
            and (seasons.method is null or seasons.method = complete.method)
    qualify is_marking_site = max(is_marking_site) over (partition by seasons.stock, seasons.year, complete.year)
)

select * exclude (n_years, is_marking_site) from matching
qualify dense_rank() over (partition by stock, year order by timing_year desc) <= n_years

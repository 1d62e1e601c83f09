-- Counts, with a sonar's count of mixed species shared among stocks as the nearest catch was.
-- Before the first catch, the count belongs to the stock it is loaded under; if no catch holds
-- that stock, the first catch applies. Fish identified by eye are added to their stock's share.
{{ config(materialized='view') }}

with sonar as (
    select * rename (stock as counted_as)
    from {{ ref('int_counted_periods') }}
    where method = 'sonar' and (stock, year) in (select (counted_as, year) from {{ ref('stg_species_samples') }})
),

sonar_sites as (
    select
        counted_as,
        year,
        list(distinct site) as sites
    from sonar
    group by all
),

-- A catch at a sonar's site serves that site, and any other serves them all.
placed as (
    select
        samples.* exclude (site),
        list_filter(sites, lambda name: lower(name) = lower(samples.site)) as own_sites,
        unnest(if(len(own_sites) > 0, own_sites, sites)) as site,
        coalesce(own_sites[1], list_min(sites)) as visual_site
    from {{ ref('stg_species_samples') }} as samples
    inner join sonar_sites using (counted_as, year)
),

-- All of a season's catches together are one more sample, dated after every day.
samples as (
    select * from placed
    union all
    select * replace (cast('infinity' as date) as date, null as visual_count) from placed
),

catches as (
    select
        counted_as,
        year,
        site,
        date as sample_date,
        sum(catch) as sample_size
    from samples
    group by all
    having sample_size > 0
),

by_stock as (
    select
        counted_as,
        year,
        site,
        date,
        stock,
        sum(catch) as catch,
        sum(visual_count) filter (where site = visual_site) as visual_count
    from samples
    group by all
),

stocks as (
    select distinct
        counted_as,
        year,
        site,
        stock,
        bool_or(stock = counted_as) over (partition by counted_as, year, site) as has_own_stock
    from by_stock
),

sampled_days as (
    select
        counted_as,
        year,
        site,
        list(sample_date) as sample_dates,
        min(sample_date) as first_sample_date
    from catches
    where isfinite(sample_date)
    group by all
),

-- Of two catches equally near, the earlier is taken. A season's count takes them all.
dated as (
    select
        sonar.*,
        {{ stat_week_start('year', 'stat_week') }} as week_start,
        coalesce(date, week_start, cast('-infinity' as date)) as first_day,
        coalesce(date, week_start + 6, cast('infinity' as date)) as last_day,
        coalesce(date, week_start + 3) as mid_date,
        coalesce(first_sample_date > last_day, true) as is_before_catches,
        if(mid_date is null, last_day, list_min([
            { 'distance': abs(day - mid_date), 'day': day } for day in sample_dates
        ])['day']) as sample_date
    from sonar
    left join sampled_days using (counted_as, year, site)
),

shares as (
    select
        dated.*,
        stocks.stock,
        has_own_stock and is_before_catches as is_unmixed,
        if(is_unmixed, cast(stocks.stock = dated.counted_as as double), coalesce(caught.catch, 0) / sample_size)
            as share,
        if(is_unmixed, 0, coalesce({{ proportion_variance('share', 'sample_size') }}, 0.25)) as share_variance,
        sum(estimate) over (
            partition by
                dated.counted_as, dated.year, dated.site, size_class, stocks.stock, sample_date, is_unmixed,
                dated.date is null
        ) as fish_of_sample,
        (
            select coalesce(sum(seen.visual_count), 0)
            from by_stock as seen
            where
                (seen.counted_as, seen.year, seen.site, seen.stock)
                = (dated.counted_as, dated.year, dated.site, stocks.stock)
                and seen.date between first_day and last_day and size_class = 'all'
        ) as visual_count
    from dated
    inner join stocks using (counted_as, year, site)
    left join catches using (counted_as, year, site, sample_date)
    left join (select * rename (date as sample_date) from by_stock) as caught
        using (counted_as, year, site, stock, sample_date)
),

-- Days that take one catch share its error, so their covariance is carried to the season.
apportioned as (
    select
        {{ count_season() }},
        coverage,
        date,
        stat_week,
        bool_and(is_census) as is_census,
        bool_or(is_agency_estimate) as is_agency_estimate,
        bool_or(has_missed_hours) as has_missed_hours,
        max(effort_hours) as effort_hours,
        min(scheduled_hours) as scheduled_hours,
        sum(observed) as mixed_count,
        sum(shares.observed * share + visual_count) as observed,
        sum(shares.expanded * share + visual_count) as expanded,
        sum(shares.estimate * share + visual_count) as estimate,
        sum({{ goodman_variance('shares.estimate', 'shares.variance', 'share', 'share_variance') }}) as variance,
        sum(shares.estimate * (fish_of_sample - shares.estimate) * share_variance) as covariance
    from shares
    group by all
),

unmixed as (
    select * from {{ ref('int_counted_periods') }}
    anti join (select distinct counted_as as stock, year, site, 'sonar' as method from stocks)
        using (stock, year, site, method)
)

select * from unmixed

union all by name

-- A stock's own count of a season stands in place of a share.
select * from apportioned
anti join unmixed using ({{ count_season() }})

-- Each period of a sonar's count of mixed species, once for each stock, with its share of the nearest
-- catch. Before the first catch the count belongs to the stock that it is loaded under; if no catch
-- holds that stock, the first catch applies. In a year with no usable catch the shares are unknown.
with catches as (
    select * from {{ ref('int_species_catches') }}
),

sonar as (
    select * exclude (apportions) rename (stock as counted_as)
    from {{ ref('int_counted_periods') }}
    inner join (select stock, year, apportions from {{ ref('int_count_rules') }}) as rules using (stock, year)
    where method = 'sonar' and apportions and stock in (select counted_as from catches)
),

-- A sonar is of mixed species between its sampled years, and in all its years if half were sampled.
mixed_years as (
    select
        counted_as,
        year,
        (counted_as, year) in (select (counted_as, year) from catches) as is_sampled
    from (select distinct counted_as, year from sonar) as years
    window record as (partition by counted_as)
    qualify
        avg(cast(is_sampled as integer)) over record >= 0.5
        or year between min(year) filter (where is_sampled) over record
        and max(year) filter (where is_sampled) over record
),

stocks as (
    select distinct counted_as, year, site, stock from catches
    union
    select counted_as, year, site, stock
    from (select distinct counted_as, year, site from sonar) as sites
    inner join mixed_years using (counted_as, year)
    inner join (select distinct counted_as, stock from catches) as species using (counted_as)
    where not is_sampled
),

sampled_days as (
    select
        counted_as,
        year,
        site,
        list(distinct sample_date) filter (where sample_size > 0) as sample_dates,
        min(sample_date) filter (where sample_size > 0 or has_blank) as first_sample_date,
        bool_or(stock = counted_as) as has_own_stock
    from catches
    where isfinite(sample_date)
    group by all
    having sample_dates is not null
),

-- Of two catches equally near, the earlier is taken. A season's count takes them all.
dated as (
    select
        sonar.*,
        {{ stat_week_start('year', 'stat_week') }} as week_start,
        coalesce(date, week_start, cast('-infinity' as date)) as first_day,
        coalesce(date, week_start + 6, cast('infinity' as date)) as last_day,
        coalesce(date, week_start + 3) as mid_date,
        coalesce(has_own_stock and first_sample_date > last_day, false) as is_before_catches,
        list_min([{ 'distance': abs(day - mid_date), 'day': day } for day in sample_dates]) as nearest,
        if(mid_date is null, last_day, nearest['day']) as sample_date
    from sonar
    left join sampled_days using (counted_as, year, site)
),

-- Fish identified by eye are of no size class, so they join a count of all sizes.
seen as (
    select
        dated.counted_as,
        dated.year,
        dated.site,
        catches.stock,
        first_day,
        last_day,
        size_class,
        sum(visual_count) as visual_count
    from dated
    inner join catches using (counted_as, year, site)
    where visual_count is not null and catches.sample_date between first_day and last_day and size_class = 'all'
    group by all
)

select
    dated.* exclude (week_start, first_day, last_day, mid_date, nearest),
    stock,
    nearest['distance'] as days_from_catch,
    sample_name,
    catches.share as share_of_catch,
    if(is_before_catches, cast(stock = counted_as as double), catches.share) as share,
    if(is_before_catches, 0, coalesce({{ proportion_variance('catches.share', 'sample_size') }}, 0.25))
        as share_variance,
    coalesce(seen.visual_count, 0) as visual_count
from dated
inner join stocks using (counted_as, year, site)
left join catches using (counted_as, year, site, stock, sample_date)
left join seen using (counted_as, year, site, stock, first_day, last_day, size_class)

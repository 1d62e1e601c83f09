-- The fish of each site and week, which weight the samples taken there: the escapement's from a
-- census, and the harvest's from its own rows. `site_key` is '' and `stat_week` NULL where not known.
with sites as (
    select
        {{ count_season() }},
        estimate
    from {{ ref('int_site_counts') }}
    where is_census and estimate > 0
    window season as (partition by stock, year, method, size_class)
    -- A total is not one more site. It is used if it has no sites, or is dated and they fall short of it.
    qualify if(
        bool_and(is_total) over season
        or max(if(is_total and is_in_total and days_counted > 0, 0.9 * estimate, 0)) over season
        > sum(if(is_total, 0, estimate)) over season,
        is_in_total,
        not is_total
    )
),

weeks as (
    select * replace (coalesce(site, '') as site)
    from {{ ref('weekly_counts') }}
    where estimate > 0
),

censuses as (
    select
        {{ count_season() }},
        weeks.stat_week,
        sites.estimate * coalesce(weeks.estimate / sum(weeks.estimate) over (partition by {{ count_season() }}), 1)
            as n_fish,
        if(chosen.stock is null, method, '') as series,
        size_class = 'all' as is_whole
    from sites
    left join weeks using ({{ count_season() }})
    left join (
        select distinct
            stock,
            year,
            part as method
        from {{ ref('int_escapement_inputs') }}
        where subject = 'counts'
    ) as chosen using (stock, year, method)
),

-- Of several censuses, one by week, then those that give the escapement, then the largest. Its size
-- classes are used unless its total holds many more fish.
series as (
    select
        stock,
        year,
        series,
        is_whole,
        count(stat_week) > 0 as has_weeks,
        series = '' as is_chosen,
        sum(n_fish) * if(is_whole, 0.9, 1) as total
    from censuses
    group by stock, year, series, is_whole
    qualify
        row_number() over (
            partition by stock, year order by has_weeks desc, is_chosen desc, total desc, series asc, is_whole asc
        ) = 1
),

passage as (
    select
        censuses.*,
        'escapement' as source,
        'all' as fishery
    from censuses
    semi join series using (stock, year, series, is_whole)
    union all by name
    select
        stock,
        year,
        'harvest' as source,
        aged_by as fishery,
        size_class,
        coalesce(site, '') as site,
        stat_week,
        harvest as n_fish,
        variance
    from {{ ref('int_harvest_parts') }}
    where age is null and harvest > 0
)

select
    stock,
    year,
    source,
    fishery,
    size_class,
    {{ name_key('passage.site') }} as site_key,
    stat_week,
    min(passage.site) as site,
    sum(n_fish) as n_fish,
    {{ sum_if_known('variance') }} as variance
from passage
group by all

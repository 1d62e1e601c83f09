-- A season's count at one site. Surveys give their peak, by whichever survey method, and other
-- methods their sum. A count for the whole season stands in place of that season's days and weeks.
with rules as (
    select * from {{ ref('int_count_rules') }}
),

surveys as (
    select
        *,
        if(pools_surveys and count(distinct method) over (partition by stock, size_class) > 1, 'survey', method)
            as index_method
    from {{ ref('int_count_periods') }}
    inner join rules using (stock, year)
    where is_survey and estimate is not null
),

peaks as (
    select
        stock,
        year,
        site,
        index_method as method,
        size_class,
        true as is_survey,
        false as is_census,
        max(estimate) as observed,
        max(estimate) as estimate,
        0 as variance,
        0 as filled,
        min(date) as first_date,
        max(date) as last_date,
        first(date order by surveys.estimate desc, date) as peak_date,
        cast(nullif(count(distinct date), 0) as integer) as days_counted,
        true as is_complete
    from surveys
    group by stock, year, site, index_method, size_class
),

periods as (
    select
        *,
        if(period = 'week', 7, 1) as days,
        min(mid_date) filter (where expanded is not null) over season as first_counted,
        max(mid_date) filter (where expanded is not null) over season as last_counted,
        bool_or(period = 'season' and estimate is not null) over season as has_total
    from {{ ref('int_count_periods') }}
    where not is_survey
    window season as (partition by {{ count_season() }})
),

sums as (
    select
        {{ count_season() }},
        is_survey,
        bool_and(is_census) as is_census,
        sum(observed) as observed,
        sum(estimate) as estimate,
        sum(variance + covariance) filter (where estimate is not null) as variance,
        sum(estimate - coalesce(expanded, 0)) as filled,
        sum(estimate) filter (where is_projected) as projected,
        avg(estimate) filter (where date < first_counted + 3) as opening_rate,
        avg(estimate) filter (where date > last_counted - 3) as closing_rate,
        avg(estimate) as mean_rate,
        min(date) filter (where expanded is not null) as first_date,
        max(date) filter (where expanded is not null) as last_date,
        arg_max(date, (estimate, -epoch(date))) filter (where estimate is not null) as peak_date,
        cast(sum(days) filter (where expanded is not null and not has_total) as integer) as days_counted,
        count(fill_method) as days_filled,
        max(mid_date + days // 2) filter (where estimate is not null)
        - min(mid_date - days // 2) filter (where estimate is not null) + 1
        - sum(days) filter (where estimate is not null) as days_lacking,
        sum(days) filter (where estimate is null and mid_date between first_counted and last_counted) as days_blank,
        sum(effort_hours) as effort_hours,
        sum(observed) filter (where effort_hours > 0) / nullif(sum(effort_hours), 0) as cpue,
        bool_or(mixed_count is not null) as is_apportioned,
        min(scheduled_hours) as scheduled_hours
    from periods
    where if(has_total, period = 'season', is_passage)
    group by all
),

shortfalls as (
    select
        {{ count_season() }},
        shortfall
    from {{ ref('int_filled_days') }}
    where shortfall is not null
    union all
    select * from {{ ref('int_short_weekly_seasons') }}
),

totals as (
    select
        sums.*,
        greatest(if(is_absent_zero, days_blank, days_lacking), 0) as days_missed,
        (days_missed = 0 and shortfall is null) or not fills as is_complete,
        nullif(concat_ws(
            ' ',
            case when is_apportioned then 'It is a share of a count of mixed species.' end,
            case
                when scheduled_hours < 24 then format('The counts cover {:g} hours of the day.', scheduled_hours)
            end,
            case
                when days_missed > 0 and not fills
                    then format('Filling is off, so missed days ({}) add nothing.', days_missed)
                when shortfall is not null then 'It is a minimum: ' || shortfall || '.'
                when days_missed > 0 then format('It is a minimum: missed days ({}) add nothing.', days_missed)
                when days_counted >= 14 and greatest(opening_rate, closing_rate) > mean_rate
                    then 'Counting began or ended with the run above its daily mean, so fish may have been missed.'
            end,
            case
                when days_filled > 0
                    then format('Filling adds {:,.0f} fish on {} day', filled, days_filled)
                        || if(days_filled = 1, '.', 's.')
            end,
            case
                when projected is not null
                    then format('Of those, {:,.0f} are projected past the last count, on {}.', projected, last_date)
            end
        ), '') as note
    from sums
    inner join rules using (stock, year)
    left join shortfalls using ({{ count_season() }})
    where estimate is not null
),

sites as (
    select * from peaks
    union all by name
    select * from totals
),

years as (
    select
        *,
        count(*) over (partition by stock, site, method, size_class, is_census) as years_of_site,
        count(distinct year) filter (where site != '') over (partition by stock, method, size_class, is_census)
            as years_of_stock,
        site != '' and years_of_site >= years_of_stock / 2 as is_usual
    from sites
)

-- A stock's index sites are those in the settings, or else those counted in half its years or more.
-- Other surveyed sites stay out of the index, or it would jump in the years that they were seen.
-- A survey or a season's total that names no site stands in place of all the sites.
select
    years.* exclude (years_of_site, years_of_stock, is_usual),
    listed_sites,
    history_years,
    site != '' and if(
        is_survey,
        coalesce(
            list_contains(list_transform(listed_sites, lambda name: lower(name)), lower(site)),
            is_usual or not bool_or(is_usual) over (partition by stock, method, size_class)
        ),
        is_usual
    ) as is_index_site,
    bool_or(site = '' and (is_survey or days_counted is null))
        over (partition by stock, year, method, size_class, is_census) as has_stock_total,
    site = '' or (not has_stock_total and (is_index_site or not is_survey)) as is_in_total
from years
inner join rules using (stock, year)

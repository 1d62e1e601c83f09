-- Each season's peak survey at one site. Survey methods are pooled, and the series is called `survey`
-- if its peaks are by more than one. A method that a goal or expansion.index names is kept apart.
with surveys as (
    select
        *,
        pools_surveys and (
            expanded_method is not distinct from 'survey'
            or (method is distinct from expanded_method and goals.has_goal is null)
        ) as is_pooled,
        count(*) over (partition by stock, size_class, method) as n_by_method,
        count(distinct method) over (partition by stock, size_class) as n_methods
    from {{ ref('int_count_periods') }}
    inner join {{ ref('int_count_rules') }} using (stock, year)
    left join (select distinct stock, measure as method, true as has_goal from {{ ref('stg_goals') }}) as goals
        using (stock, method)
    where is_survey and estimate is not null
),

peaks as (
    select
        stock,
        year,
        site,
        size_class,
        is_pooled,
        first(method order by surveys.estimate desc, n_by_method desc, method) as peak_method,
        bool_or(expanded_method is not distinct from 'survey' and n_methods > 1) as is_called_survey,
        max(estimate) as estimate,
        min(date) as first_date,
        max(date) as last_date,
        first(date order by surveys.estimate desc, date) as peak_date,
        cast(nullif(count(distinct date), 0) as integer) as days_counted
    from surveys
    group by stock, year, site, size_class, is_pooled, if(is_pooled, null, method)
),

named as (
    select
        * exclude (is_pooled, is_called_survey),
        if(
            is_pooled
            and (is_called_survey or count(distinct peak_method) over (partition by stock, size_class, is_pooled) > 1),
            'survey',
            peak_method
        ) as method,
        estimate as observed
    from peaks
),

-- The days from the site's usual peak to the nearest of this season's surveys.
timed as (
    select
        *,
        make_date(year, 3, 1) as march,
        quantile_cont(peak_date - march, [0.25, 0.5, 0.75]) over site_years as peak_days,
        greatest(first_date - march - peak_days[2], peak_days[2] - (last_date - march)) as days_off,
        count(peak_date) over site_years as n_dated,
        median(estimate) over site_years as usual_peak
    from named
    window site_years as (partition by stock, site, method, size_class)
)

select
    * exclude (march, peak_days, days_off, n_dated, usual_peak),
    [{
        'level': if(
            usual_peak - estimate > 0.15 * sum(usual_peak) over (partition by stock, year, method, size_class),
            'warning', 'note'
        ),
        'code': 'off_peak_survey',
        'text': case
            when n_dated >= 5 and days_off > greatest(21, 7 + 3 * (peak_days[3] - peak_days[1]))
                and estimate < usual_peak / 2
                then format(
                    'The count of {:,.0f} may not be a peak: no survey was within {:.0f} days of the usual peak, {}. '
                    || 'Leave it blank if it missed the run.',
                    estimate, days_off, strftime(march + cast(peak_days[2] as integer), '%-d %B')
                )
        end
    }] as caveats
from timed

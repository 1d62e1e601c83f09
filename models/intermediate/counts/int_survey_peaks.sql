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
)

select
    * exclude (is_pooled, peak_method, is_called_survey),
    if(
        is_pooled
        and (is_called_survey or count(distinct peak_method) over (partition by stock, size_class, is_pooled) > 1),
        'survey',
        peak_method
    ) as method,
    estimate as observed
from peaks

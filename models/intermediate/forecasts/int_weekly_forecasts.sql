-- One row a year, week, model, index and target: our in-season forecasts and the loaded ones.
with fitted as (
    select
        stock,
        series,
        target,
        size_basis,
        'cpue_regression' as model,
        false as is_loaded,
        caveats as doubts,
        list_max(year) as last_year,
        unnest(year) as year,
        unnest(stat_week) as stat_week,
        generate_subscripts(stat_week, 1) as place,
        unnest(cumulative) as cumulative,
        unnest(forecast) as forecast,
        unnest(ci_lower) as ci_lower,
        unnest(ci_upper) as ci_upper,
        unnest(weeks_left_out) as weeks_left_out
    from {{ ref('int_fitted_weekly_forecasts') }}
),

efforts as (
    select
        stock,
        series,
        year,
        median(daily_effort) as effort,
        min(effort) over before as least_effort,
        max(effort) over before as most_effort,
        greatest(effort / most_effort, least_effort / effort) as effort_change
    from {{ ref('int_weekly_indices') }}
    where daily_effort > 0
    group by stock, series, year
    window before as (partition by stock, series order by year rows between unbounded preceding and 1 preceding)
),

forecasts as (
    select
        *,
        place = max(place) over (partition by stock, series, target, year) as is_latest
    from fitted
    union all by name
    select
        * rename (caveats as doubts),
        true as is_latest
    from {{ ref('int_loaded_forecasts') }}
    where stat_week is not null and age is null
),

remarked as (
    select
        *,
        list_concat(
            case when is_loaded or (is_latest and year = last_year and actual is null) then doubts end,
            [
                {
                    'level': 'note',
                    'code': 'weeks_left_out',
                    'text': 'The index (' || series || ') of every year is summed without these weeks, which '
                        || year || ' or the earlier years lack: ' || weeks_left_out || '.'
                },
                {
                    'level': if(effort_change >= 5, 'warning', 'note'),
                    'code': 'effort_changed',
                    'text': case when effort_change >= 1.5 then format(
                        'The index ({}) has {:,.1f} hours of effort a day, against {:,.1f} to {:,.1f} in earlier '
                        || 'years. Check that the gear and the units are the same.',
                        series, effort, least_effort, most_effort
                    ) end
                }
            ]
        ) as caveats
    from forecasts
    {{ join_actuals(ref('int_forecast_runs'), 'run') }}
    left join efforts using (stock, series, year)
    left join (select stock, cycle from {{ ref('int_lines') }}) as lines using (stock)
)

select
    stock,
    year,
    stat_week,
    model,
    series,
    cumulative,
    forecast,
    ci_lower,
    ci_upper,
    actual,
    previous_actual,
    target,
    size_basis,
    is_loaded,
    {{ caveat_text() }} as note,
    {{ line_of('year') }} as line,
    is_latest,
    caveats
from remarked

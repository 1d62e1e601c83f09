-- The caveats of the preseason and weekly forecasts, and the rows and settings that reach none.
with totals as (
    select * from {{ ref('int_total_forecasts') }}
),

weekly as (
    select * from {{ ref('int_weekly_forecasts') }}
    where is_latest
),

pooled as (
    select
        stock,
        year,
        model,
        lines.caveats
    from totals
    inner join {{ ref('int_lines') }} as lines using (stock)
    where forecast is not null and not is_hindcast and not is_loaded
),

unscored as (
    select
        stock,
        year,
        model,
        [{
            'level': 'note',
            'code': 'unused_rows',
            'text': format(
                'The {} forecast is of the run of {} sizes, and the year has the {} of {} sizes, so it is not scored.',
                model, totals.size_basis, replace(runs.target, '_', ' '), runs.size_basis
            )
        }] as caveats
    from totals
    inner join {{ ref('int_forecast_runs') }} as runs using (stock, year)
    where is_loaded and is_main and forecast is not null and actual is null
),

indices as (
    select
        stock,
        series,
        max(year) as year,
        count(distinct year) - 1 as n_earlier
    from {{ ref('int_weekly_indices') }}
    group by stock, series
    qualify max(year) = max(max(year)) over (partition by stock)
),

forecast_until as (
    select
        stock,
        max(year) as last_forecast,
        arg_max(series, (year, series)) as last_series
    from weekly
    where not is_loaded
    group by stock
),

-- An index that is new to a stock which has had forecasts may be an old one under another name.
new_indices as (
    select
        stock,
        year,
        series,
        [{
            'level': if(last_forecast < year, 'warning', 'note'),
            'code': 'unused_rows',
            'text': format(
                'The index ({}) gives no forecast, having {} earlier years (forecasts.min_years). If it continues '
                || 'that of {} ({}), load it with the same site, size class and effort_hours.',
                series, n_earlier, last_forecast, last_series
            )
        }] as caveats
    from indices
    inner join forecast_until using (stock)
    inner join {{ ref('int_stocks') }} using (stock)
    where n_earlier < {{ setting('forecasts.min_years', 'integer') }}
),

unused_settings as (
    {{ unused_section('forecasts', ref('int_coming_years'), 'run or escapement') }}
)

{{ caveat_rows('totals', 'forecasts', part='model') }}
union all
{{ caveat_rows('pooled', 'forecasts', part='model') }}
union all
{{ caveat_rows('unscored', 'forecasts', part='model') }}
union all
{{ caveat_rows('unused_settings', 'forecasts', year='null') }}
union all
{{ caveat_rows('weekly', 'weekly_forecasts', part='coalesce(series, model)') }}
union all
{{ caveat_rows('new_indices', 'weekly_forecasts', part='series') }}

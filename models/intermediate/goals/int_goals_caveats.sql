-- The caveats of statuses and of percentile goals, and the goals and settings that reach neither.
with goals as (
    select * from {{ ref('goals') }}
),

series as (
    select
        stock,
        list(distinct row(measure, size_class)) as units,
        {{ each_once("concat_ws(' of ', measure, nullif(size_class, 'all') || ' fish')", ', ') }} as names,
        min(year) as first_loaded
    from {{ ref('int_goal_measures') }}
    where size_class != 'unknown'
    group by stock
),

unmatched as (
    select
        stock,
        measure,
        'The goal from ' || first_year || ' for '
        || concat_ws(' of ', measure, nullif(size_class, 'all') || ' fish') as named,
        [
            {
                'level': if(coalesce(last_year >= first_loaded, series.stock is not null), 'warning', 'note'),
                'code': 'unused_rows',
                'text': case
                    when cycle is null then named || ' judges nothing: no other rows have this stock''s name.'
                    when series.stock is null then named || ' judges nothing: no escapement or count is loaded.'
                    when not list_contains(units, row(measure, size_class))
                        then named || ' judges no year, since the stock has only: ' || names
                            || '. Check the method and size_class of the goal.'
                end
            },
            {
                'level': 'warning',
                'code': 'unused_rows',
                'text': case
                    when line not in ('odd', 'even') and not (cycle > 2 and try_cast(line as integer) is not null)
                        then named || ' is for the line "' || line || '", which no year is on. Write odd or even, '
                            || 'or give the stock its one age in the setting ages and write a year of the line.'
                end
            }
        ] as caveats
    from goals
    left join series using (stock)
    left join (select stock, cycle from {{ ref('int_lines') }}) as lines using (stock)
),

misspelt as (
    select
        stocks.stock,
        [{
            'level': 'warning',
            'code': 'unused_rows',
            'text': 'Goals are loaded for "' || strays.stock || '", which has no other rows. '
                || 'If this stock was meant, correct the name and load them again.'
        }] as caveats
    from (select distinct stock from goals anti join {{ ref('int_stocks') }} using (stock)) as strays
    inner join {{ ref('int_stocks') }} as stocks on {{ is_slip('strays.stock', 'stocks.stock') }}
),

overruled as (
    select
        stock,
        measure,
        [{
            'level': 'note',
            'code': 'unused_rows',
            'text': 'The goal from ' || first_year || ' for ' || measure || ' in load ' || load_id
                || ' gives way to a later load for the same year.'
        }] as caveats
    from {{ ref('stg_goals') }}
    anti join goals using (stock, measure, size_class, first_year, load_id)
),

unbounded as (
    select
        stock,
        measure,
        [{
            'level': 'warning',
            'code': 'unknown_upper_bound',
            'text': 'The upper bound of the goal from ' || first_year || ' is unknown, so a year that is within it '
                || 'may be above. Load the bound, or leave it blank if there is none.'
        }] as caveats
    from {{ ref('stg_goals') }}
    semi join goals using (stock, measure, size_class, first_year, load_id)
    where is_upper_unknown
),

percentiles as (
    select * from {{ ref('int_percentile_goals') }}
    where goal_lower is not null and tier = 1
),

pooled as (
    select * from {{ ref('int_lines') }}
    semi join percentiles using (stock)
),

users as (
    select stock from {{ ref('int_percentile_goals') }}
    union
    select stock from {{ ref('int_spawner_recruit') }}
),

unused_settings as (
    {{ unused_section('spawner_recruit', 'users', 'escapement or index') }}
)

{{ caveat_rows(ref('int_goal_status'), 'goals', part='measure') }}
union all
{{ caveat_rows('unmatched', 'goals', year='null', part='measure') }}
union all
{{ caveat_rows('misspelt', 'goals', year='null') }}
union all
{{ caveat_rows('overruled', 'goals', year='null', part='measure') }}
union all
{{ caveat_rows('unbounded', 'goals', year='null', part='measure') }}
union all
{{ caveat_rows('percentiles', 'percentile_goals', year='null', part='measure') }}
union all
{{ caveat_rows('pooled', 'percentile_goals', year='null') }}
union all
{{ caveat_rows('unused_settings', 'spawner_recruit', year='null') }}

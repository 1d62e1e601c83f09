-- ADF&G's three tiers of percentile goals, for the escapement and for each index, on each line.
-- Contrast and measurement error pick the tier, and none is meant for a harvest rate of 40% or more.
with tiers as (
    select * from (
        values
        (1, 20, 60, true, 'high'),
        (2, 15, 65, true, 'low'),
        (3, 5, 65, false, null)
    ) as tiers (tier, lower_percentile, upper_percentile, needs_contrast, needs_error)
),

rates as (
    select
        stock,
        year,
        harvest_rate
    from {{ ref('int_run_table') }}
),

years as (
    select
        *,
        {{ line_of('year') }} as line,
        is_complete and {{ has_returned('observed') }} as is_whole,
        case
            when regexp_matches(method, 'aerial|foot|expansion|fish_wheel|test_net') then 1
            when se > 0.2 * observed then 1
            when se is not null or regexp_matches(method, 'weir|tower|sonar') then 0
        end as has_high_error
    from {{ ref('int_goal_measures') }}
    inner join {{ ref('int_stocks') }} using (stock)
    inner join {{ ref('int_lines') }} using (stock)
    left join rates using (stock, year)
    where
        size_class != 'unknown'
        and (measure = 'escapement' or not is_census)
        and year >= coalesce({{ setting('spawner_recruit.first_year', 'integer') }}, year)
        and year <= coalesce({{ setting('spawner_recruit.last_year', 'integer') }}, year)
),

-- Size classes are never mixed: each measure takes the one that it has the most years of.
series as (
    select
        stock,
        measure,
        line,
        size_class,
        count(*) as n_years,
        list(year order by year) as years,
        list(observed) as observations,
        max(observed) / nullif(min(observed), 0) as contrast,
        max(observed) > 8 * min(observed) as has_contrast,
        avg(harvest_rate) as harvest_rate,
        coalesce(
            {{ setting('spawner_recruit.measurement_error') }},
            case when avg(has_high_error) >= 0.5 then 'high' when avg(has_high_error) < 0.5 then 'low' end
        ) as measurement_error,
        {{ setting('spawner_recruit.min_years', 'integer') }} as min_years
    from years
    where is_whole
    group by stock, measure, line, size_class, settings
    qualify row_number() over (partition by stock, measure, line order by n_years desc, size_class asc) = 1
),

loaded as (
    select
        stock,
        measure,
        line as loaded_line,
        list(distinct year) as loaded_years
    from years
    group by all
),

remarked as (
    select
        series.*,
        [
            {
                'level': 'note',
                'code': 'years_left_out',
                'text': {{ on_line() }} || 'The ' || series.measure || ' percentiles leave out '
                    || nullif(array_to_string(
                        list_sort(list_filter(loaded_years, lambda year: not list_contains(series.years, year))), ', '
                    ), '') || ', which are incomplete or cover other sizes of fish.'
            }
        ] as caveats
    from series
    inner join loaded
        on series.stock = loaded.stock and series.measure = loaded.measure and line is not distinct from loaded_line
)

select
    stock,
    measure,
    size_class,
    tier,
    lower_percentile,
    upper_percentile,
    {% for bound in ['lower', 'upper'] %}
        case when n_years >= min_years then case {{ bound }}_percentile
            {% for percent in [5, 15, 20, 60, 65] %}
                when {{ percent }} then list_aggregate(observations, 'quantile_cont', {{ percent / 100 }})
            {% endfor %}
        end end as goal_{{ bound }},
    {% endfor %}
    cast(n_years as integer) as n_years,
    contrast,
    measurement_error,
    harvest_rate,
    has_contrast = needs_contrast and (needs_error is null or needs_error = measurement_error) as is_tier,
    n_years >= min_years and is_tier and harvest_rate < 0.4 as is_applicable,
    case
        when n_years < min_years
            then 'Too few years: ' || n_years || ' of the ' || min_years || ' needed (spawner_recruit.min_years).'
        when has_contrast != needs_contrast then 'Contrast is ' || if(has_contrast, 'above 8.', '8 or less.')
        when not is_tier then 'Measurement error is ' || measurement_error || '.'
        when harvest_rate >= 0.4 then 'The mean harvest rate is 40% or more, which no tier is meant for.'
        when is_tier is null then 'Measurement error is unknown: give spawner_recruit.measurement_error.'
        when harvest_rate is null then 'The harvest rate is unknown. This tier applies if it is under 40%.'
    end as reason,
    {{ caveat_text() }} as note,
    line,
    years,
    caveats
from remarked
cross join tiers

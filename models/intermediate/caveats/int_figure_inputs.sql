-- One row for each figure and each other figure that it rests on: the road that caveats travel.
-- An input with no part stands for every part of its subject.
with years as (
    select * from {{ ref('int_stock_years') }}
),

-- Inputs within one year, whatever the data.
always as (
    select * from (
        values
        ('escapement', 'loads'),
        ('escapement', 'settings'),
        ('composition', 'escapement'),
        ('composition', 'selectivity'),
        ('run', 'escapement'),
        ('run', 'harvest'),
        ('run_by_age', 'run'),
        ('run_by_age', 'composition')
    ) as always (subject, input)
),

-- A study with no selected estimate is explained by whatever was tried.
tagging as (
    select
        stock,
        year,
        'mark_recapture' as subject,
        case method when 'bayesian' then 'bayesian' when 'genetic' then 'genetics' end as input
    from {{ ref('int_abundance') }}
    qualify is_selected or not bool_or(is_selected) over (partition by stock, year)
    union all by name
    select
        stock,
        year,
        'mark_recapture' as subject,
        'telemetry' as input,
        'dropout' as input_part
    from years
    semi join {{ ref('int_studies') }} using (stock, year)
    where {{ setting('mark_recapture.dropout.tagged') }} is null
),

-- A year with no escapement is explained by whatever was loaded for it.
escapements as (
    select
        stock,
        year,
        'escapement' as subject,
        inputs.subject as input,
        part as input_part
    from {{ ref('int_escapement_inputs') }} as inputs
    union all by name
    select
        stock,
        year,
        'escapement' as subject,
        unnest(['counts', 'mark_recapture']) as input
    from {{ ref('int_escapement') }}
    where escapement is null
),

spawners as (
    select
        stock,
        year,
        'brood' as subject,
        unnest(['escapement', if({{ setting('brood.jacks_are_spawners', 'boolean') }}, null, 'composition')]) as input
    from years
),

goals as (
    select
        stock,
        year,
        'goals' as subject,
        measure as part,
        if(measure = 'escapement', 'escapement', 'counts') as input,
        nullif(measure, 'escapement') as input_part
    from {{ ref('int_goal_status') }}
),

within_a_year as (
    select
        stock,
        year,
        always.*
    from years
    cross join always
    union all by name
    select * from tagging
    union all by name
    select * from escapements
    union all by name
    select * from spawners
    union all by name
    select * from goals
),

return_ages as (
    select
        stock,
        brood_year,
        total_age
    from {{ ref('int_brood_table') }}
    inner join {{ ref('int_needed_ages') }} using (stock)
    union
    select
        stock,
        brood_year,
        total_age
    from {{ ref('int_brood_returns') }}
    where returns > 0
),

recruits as (
    select
        stock,
        brood_year as year,
        'brood' as subject,
        'run_by_age' as input,
        brood_year + total_age as input_year
    from return_ages
    anti join (
        select * from {{ ref('int_brood_returns') }}
        where is_loaded
    ) as loaded using (stock, brood_year, total_age)
    semi join years on return_ages.stock = years.stock and brood_year + total_age = years.year
),

fits as (
    select
        stock,
        'spawner_recruit' as subject,
        line as part,
        'brood' as input,
        brood_year as input_year
    from {{ ref('spawner_recruit_broods') }}
    where is_used
    union all by name
    select
        stock,
        'percentile_goals' as subject,
        measure as part,
        if(measure = 'escapement', 'escapement', 'counts') as input,
        nullif(measure, 'escapement') as input_part,
        unnest(years) as input_year
    from {{ ref('int_percentile_goals') }}
    where tier = 1
),

-- The coming forecast of a regression rests on every earlier year. Hindcasts, which only score a
-- model, and the recent average are given their recent years.
forecasts as (
    select
        forecasts.stock,
        forecasts.year,
        'forecasts' as subject,
        model as part,
        if(model = 'recent_average', 'run', 'run_by_age') as input,
        years.year as input_year
    from {{ ref('int_total_forecasts') }} as forecasts
    inner join years on forecasts.stock = years.stock and forecasts.year > years.year
    inner join {{ ref('int_lines') }} as lines on forecasts.stock = lines.stock
    where
        not is_loaded
        and (forecasts.year - years.year) % cycle = 0
        and (
            (not is_hindcast and model != 'recent_average')
            or years.year >= forecasts.year - cycle * {{ setting('forecasts.recent_years', 'integer') }}
        )
),

inputs as (
    select
        *,
        year as input_year
    from within_a_year
    union all by name
    select * from recruits
    union all by name
    select * from fits
    union all by name
    select * from forecasts
)

select distinct
    stock,
    subject,
    cast(year as integer) as year,
    part,
    input,
    cast(input_year as integer) as input_year,
    input_part
from inputs
where input is not null

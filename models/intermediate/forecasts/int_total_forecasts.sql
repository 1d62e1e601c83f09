-- One row a year and model. Every model has one for the coming year, with a reason if it has no forecast.
with totals as (
    select * from {{ ref('int_preseason_forecasts') }}
    where age is null
),

coming as (
    select * from {{ ref('int_coming_years') }}
),

remarks as (
    select
        stock,
        next_year as year,
        model,
        max(fitted.reason) as fit_reason,
        {{ all_caveats('fitted.caveats') }} as doubts
    from {{ ref('int_fitted_forecasts') }} as fitted
    inner join coming using (stock)
    group by stock, next_year, model
),

lacking as (
    select
        stock,
        coming_year as year,
        model,
        false as is_loaded,
        case
            when cycle > 1 and model like 'sibling%' then 'The fish are all of one age, so they have no siblings.'
            when lack is not null then lack
            when model = 'recent_average' then 'Fewer than three recent runs are known on the footing of the last.'
            when last_aged_year is null then 'There are no returns by age.'
            when last_aged_year < last_year then 'The run of ' || last_year || ' has no ages.'
            when fit_reason is not null then fit_reason
            else 'Too few earlier years have ' || needs || ' on the footing of the last (forecasts.min_years).'
        end as reason
    from coming
    cross join (
        values
        ('sibling_log', 'returns of sibling ages'),
        ('sibling_linear', 'returns of sibling ages'),
        ('ricker', 'spawners and a complete brood'),
        ('recent_average', null)
    ) as models (model, needs)
    left join remarks using (stock, model)
),

forecasts as (
    select * from totals
    union all by name
    select lacking.* from lacking
    anti join totals using (stock, year, model)
),

remarked as (
    select
        * exclude (caveats),
        list_concat(forecasts.caveats, doubts, [
            {
                'level': if(may_be_under_way, 'note', 'warning'),
                'code': 'last_run_unlike',
                'text': case when year = coming_year and not is_loaded then lack end
            }
        ]) as caveats
    from forecasts
    {{ join_actuals(ref('int_forecast_runs'), 'run') }}
    left join coming using (stock)
    left join remarks using (stock, year, model)
)

select
    stock,
    year,
    model,
    forecast,
    ci_lower,
    ci_upper,
    actual,
    previous_actual,
    target,
    size_basis,
    modelled_share,
    not is_loaded and year <= last_year as is_hindcast,
    is_loaded,
    reason,
    nullif({{ caveat_text() }}, reason) as note,
    {{ line_of('year') }} as line,
    caveats
from remarked

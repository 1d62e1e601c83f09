-- The years in which the whole run has ages: a loaded run if it has them, else escapement with any
-- harvest. Fish of unknown age are not spread over the ages, so they leave each age a minimum.
with aged as (
    select
        stock,
        year,
        source,
        max(ages_from) as ages_from,
        max(ages_note) as ages_note,
        sum(n_fish) filter (where breakdown = 'total_age' and total_age is null) as unaged,
        list(distinct contains(age, '.')) filter (where age is not null) as are_european
    from {{ ref('int_run_parts') }}
    group by all
),

used as (
    select
        *,
        bool_or(source = 'run' and aged.stock is not null) over (partition by stock, year) as is_loaded,
        aged.stock is not null or coalesce(total = 0, false) as is_aged,
        max(total) filter (where source = 'run') over (partition by stock, year) as loaded_run
    from {{ ref('int_run_totals') }}
    left join aged using (stock, year, source)
    left join (select stock, year, harvest_covariance from {{ ref('int_escapement') }}) as spawners using (stock, year)
    qualify if(is_loaded, source = 'run', source in ('escapement', 'harvest'))
)

select
    stock,
    year,
    is_loaded,
    list(source) as sources,
    flatten(list(are_european)) as are_european,
    bool_or(source != 'escapement') as includes_harvest,
    max(ages_from) filter (where source = 'harvest') as harvest_ages_from,
    bool_or(ages_from is not distinct from 'filled') as is_filled,
    coalesce(sum(unaged), 0) as unaged_run,
    bool_or(is_minimum) or unaged_run > 0 as is_minimum,
    max(size_classes) as size_classes,
    max(size_basis) as size_basis,
    if(is_loaded, 0, max(harvest_covariance)) as harvest_covariance,
    sum(variance) + if(is_loaded, 0, 2 * max(harvest_covariance)) as run_variance,
    {{ all_omitted() }} as run_omits,
    list_concat({{ all_caveats() }}, [
        {
            'level': 'note', 'code': 'filled_ages',
            'text': case when is_filled
                then 'The ages of ' || year || ' are filled with the mean of other years (brood.fill_ages).'
            end
        },
        {
            'level': 'note', 'code': 'only_age',
            'text': max(ages_note) filter (where ages_from = 'settings')
        },
        {
            'level': if(abs(sum(total) - loaded_run) > 0.05 * loaded_run, 'warning', 'note'), 'code': 'run_disagrees',
            'text': case when abs(sum(total) - loaded_run) > 0.01 * loaded_run then format(
                'The ages of {} sum to {:,.0f}, and its loaded run is {:,.0f}.', year, sum(total), loaded_run
            ) end
        }
    ]) as year_caveats,
    nullif(concat_ws(
        ' ',
        {{ caveat_text('year_caveats') }},
        {{ each_once("if(ages_from = 'settings', null, ages_note)", ' ') }}
    ), '') as note
from used
group by stock, year, is_loaded, loaded_run
having bool_and(is_aged) and bool_or(source != 'harvest')

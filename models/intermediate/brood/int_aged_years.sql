-- The years in which the whole run has ages: a loaded run if it has them, else escapement with any
-- harvest.
with aged as (
    select
        stock,
        year,
        source,
        max(ages_from) as ages_from,
        max(ages_note) as ages_note,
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
    bool_or(is_minimum) as is_minimum,
    max(size_classes) as size_classes,
    max(size_basis) as size_basis,
    sum(variance) as run_variance,
    {{ all_omitted() }} as run_omits,
    nullif(concat_ws(
        ' ',
        {{ each_once('note', ' ') }},
        {{ each_once('ages_note', ' ') }},
        case
            when abs(sum(total) - loaded_run) > 0.01 * loaded_run then format(
                'The ages of {} sum to {:,.0f}, and its loaded run is {:,.0f}.', year, sum(total), loaded_run
            )
        end
    ), '') as note
from used
group by stock, year, is_loaded, loaded_run
having bool_and(is_aged) and bool_or(source != 'harvest')

-- A year's run by total age: a loaded total run with its own ages, else escapement plus harvest.
-- A year is here only if all of it has ages, and then an age that was not seen is zero.
with composition as (
    select * from {{ ref('int_composition') }}
    where breakdown = 'total_age' and n_fish is not null
),

years as (
    select
        totals.stock,
        totals.year,
        bool_or(totals.source = 'run' and aged.source is not null) as is_loaded,
        bool_or(totals.source = 'escapement' and (aged.source is not null or totals.total = 0))
            as has_escapement,
        bool_or(totals.source = 'harvest') as has_harvest,
        bool_and(totals.source != 'harvest' or aged.source is not null or totals.total is not distinct from 0)
            as is_harvest_aged,
        max(aged.ages_from) filter (where totals.source = 'escapement') as escapement_ages_from,
        max(aged.ages_from) filter (where totals.source = 'harvest') as harvest_ages_from
    from {{ ref('int_source_totals') }} as totals
    left join composition as aged using (stock, year, source)
    group by all
    having is_loaded or (has_escapement and is_harvest_aged)
),

ages as (
    select
        stock,
        year,
        cast(unnest(range(2, 9)) as integer) as total_age
    from years
    union
    select
        stock,
        year,
        total_age
    from composition
),

parts as (
    select
        stock,
        year,
        total_age,
        years.is_loaded,
        years.has_harvest,
        years.harvest_ages_from,
        years.harvest_ages_from = years.escapement_ages_from as shares_sample,
        {% for source in ['escapement', 'harvest', 'run'] %}
            coalesce(max(n_fish) filter (where source = '{{ source }}'), 0) as {{ source }}_fish,
            if({{ source }}_fish = 0, 0, max(n_fish_se) filter (where source = '{{ source }}'))
                as {{ source }}_se,
        {% endfor %}
        max(se) filter (where source = 'escapement') / nullif(max(proportion) filter (where source = 'escapement'), 0)
            as proportion_cv
    from ages
    inner join years using (stock, year)
    left join composition using (stock, year, total_age)
    group by all
)

select
    stock,
    year,
    total_age,
    case when not is_loaded then escapement_fish end as escapement,
    case when not is_loaded and has_harvest then harvest_fish end as harvest,
    if(is_loaded, run_fish, escapement_fish + harvest_fish) as run,
    if(is_loaded, run_se, sqrt(
        escapement_se ** 2 + harvest_se ** 2
        -- Where one sample gives the ages of both, its error moves both together.
        + if(shares_sample and escapement_fish > 0, 2 * escapement_fish * harvest_fish * proportion_cv ** 2, 0)
    )) as se,
    is_loaded or has_harvest as includes_harvest,
    case when not is_loaded then harvest_ages_from end as harvest_ages_from
from parts

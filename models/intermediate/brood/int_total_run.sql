-- A year's run is the first that exists of: a loaded total run, escapement plus harvest, the year's
-- diagonal of a loaded brood table, and escapement alone. Harvest that came off the escapement and is
-- added back takes its error out again.
with totals as (
    select
        stock,
        year,
        {% for source in ['escapement', 'harvest', 'run', 'inriver'] %}
            any_value({'n': total, 'variance': variance, 'omits': omits, 'classes': size_classes, 'basis': size_basis})
                filter (where source = '{{ source }}') as {{ source }}_part,
        {% endfor %}
        bool_or(is_minimum and source = 'escapement') as has_minimum_escapement,
        bool_or(is_minimum and source = 'inriver') as is_inriver_minimum,
        {{ all_caveats() }} as parts_caveats
    from {{ ref('int_run_totals') }}
    group by stock, year
),

loaded_returns as (
    select
        *,
        -- Before this year the table's first brood is too young to fill the oldest age.
        min(brood_year) over (partition by stock) + max(total_age) over (partition by stock) as first_whole_year
    from {{ ref('int_returns') }}
    where is_loaded
),

needed as (
    select
        stock,
        list(total_age) as ages
    from {{ ref('int_needed_ages') }}
    group by stock
),

diagonals as (
    select
        stock,
        year,
        {
            'n': sum(returns),
            'variance': sum(variance),
            'omits': list_distinct(list_append({{ all_omitted() }}, 'recruits')),
            'classes': max(size_classes),
            'basis': max(size_basis)
        } as diagonal_part
    from loaded_returns
    inner join needed using (stock)
    where year >= first_whole_year
    group by stock, year, needed.ages
    having list_has_all(list(total_age), needed.ages) and count(distinct size_basis) = 1
),

chosen as (
    select
        *,
        case
            when run_part.n is not null then 'loaded'
            when escapement_part.n + harvest_part.n is not null then 'escapement_plus_harvest'
            when diagonal_part.n is not null then 'brood_table'
            when escapement_part.n is not null and harvest_part is null and run_part is null then 'escapement'
        end as method,
        case method
            when 'loaded' then run_part
            when 'brood_table' then diagonal_part
            when 'escapement' then escapement_part
            when 'escapement_plus_harvest' then {
                'n': escapement_part.n + harvest_part.n,
                'variance': greatest(escapement_part.variance + harvest_part.variance + 2 * harvest_covariance, 0),
                'omits': escapement_part.omits || harvest_part.omits,
                'classes': escapement_part.classes,
                'basis': escapement_part.basis
            }
        end as whole
    from totals
    full join diagonals using (stock, year)
    left join (select stock, year, harvest_covariance from {{ ref('int_escapement') }}) as spawners using (stock, year)
)

select
    stock,
    year,
    method,
    whole.n as run,
    whole.variance,
    whole.omits,
    whole.classes as size_classes,
    whole.basis as size_basis,
    escapement_part.n as escapement,
    escapement_part.variance as escapement_variance,
    escapement_part.basis as escapement_basis,
    harvest_part.n as harvest,
    harvest_part.variance as harvest_variance,
    inriver_part.n as inriver_run,
    coalesce(inriver_part.basis, escapement_part.basis) as inriver_basis,
    is_inriver_minimum,
    coalesce(has_minimum_escapement, false) as is_escapement_minimum,
    is_escapement_minimum and coalesce(chosen.method like 'escapement%', false) as is_minimum,
    harvest_covariance,
    run_part is not null and run_part.n is null as is_loaded_run_unknown,
    parts_caveats
from chosen

-- Every figure that could be a year's escapement, by size class, but for expanded indices. `basis`
-- gives the order of preference, and `is_default` is false for one that only a pin can select.
-- `section` is that of the settings whose harvest comes off it. `note` is from the figure's own subject.
with loaded as (
    select
        stock,
        year,
        size_class,
        'estimate' as basis,
        method || if(quantity = 'inriver_run', '_less_harvest', '') as method,
        case when quantity = 'inriver_run' then 'mark_recapture' end as section,
        estimate as run,
        se,
        {{ normal_limit('estimate', 'se', '-') }} as ci_lower,
        {{ normal_limit('estimate', 'se', '+') }} as ci_upper,
        quantity = 'escapement'
        or not bool_or(quantity = 'escapement' and estimate is not null) over (partition by stock, year, size_class)
            as is_default,
        false as is_minimum,
        caveats
    from {{ ref('int_loaded_totals') }}
    where quantity in ('escapement', 'inriver_run')
),

counted as (
    select
        stock,
        year,
        size_class,
        'census' as basis,
        method,
        methods as count_methods,
        'counts' as section,
        case when count >= 0 then count end as run,
        se,
        ci_lower,
        ci_upper,
        is_default,
        is_minimum,
        note,
        list_append(caveats, {
            'level': 'warning', 'code': 'negative_count',
            'text': case when count < 0 then 'The counts sum to less than zero.' end
        }) as caveats
    from {{ ref('int_census_figures') }}
),

caught_fish as (
    select distinct
        stock,
        year,
        len({{ setting('mark_recapture.harvest_above', 'varchar[]') }}) = 0 as lacks_harvest
    from {{ ref('int_inspected') }}
    inner join {{ ref('int_stock_years') }} using (stock, year)
    where source = 'harvest'
),

tagged as (
    select
        stock,
        year,
        size_class,
        'mark_recapture' as basis,
        method,
        'mark_recapture' as section,
        case when is_admissible then estimate end as run,
        se,
        ci_lower,
        ci_upper,
        is_selected as is_default,
        unfinished.stock is not null as is_minimum,
        harvest_covariance,
        case when is_selected then warning when not is_admissible then reason end as note,
        [
            {
                'level': 'warning', 'code': 'unfinished_study',
                'text': case when is_admissible then unfinished.shortfall end
            },
            {
                'level': 'warning', 'code': 'harvest_not_taken_off',
                'text': case when is_admissible and lacks_harvest
                    then 'It includes the harvested fish that were inspected: set mark_recapture.harvest_above.'
                end
            }
        ] as caveats
    from {{ ref('int_abundance') }}
    left join {{ ref('int_unfinished_studies') }} as unfinished using (stock, year)
    left join caught_fish using (stock, year)
    left join (select stock, year, 'genetic' as method, harvest_covariance from {{ ref('int_genetic_abundance') }})
        as genetic using (stock, year, method)
),

less_harvest as (
    select
        runs.*,
        above.site,
        if(run is null, [], above.caveats) as harvest_caveats,
        run - if(above.stock is null, 0, above.harvest) as remainder,
        -- An estimate that was made from the harvest already has this share of the harvest's error.
        coalesce(if(method = 'proportion', 1, runs.harvest_covariance / nullif(above.variance, 0)), 0) as held,
        coalesce(above.variance, 0) * (1 - 2 * held) as added_variance,
        1.959964 ** 2 * if(method = 'proportion', 0, added_variance) as added_reach,
        [struct_update(e, error := e['error'] * (1 - held)) for e in above.errors] as harvest_errors
    from (
        select * from loaded
        union all by name
        select * from counted
        union all by name
        select * from tagged
    ) as runs
    left join {{ ref('int_upriver_harvest') }} as above using (stock, year, size_class, section)
    -- With no fisheries named, a loaded inriver run is not escapement.
    where basis != 'estimate' or section is null or above.stock is not null
)

select
    stock,
    year,
    size_class,
    basis,
    method,
    count_methods,
    case when remainder >= 0 then remainder end as escapement,
    case when remainder >= 0 then sqrt({{ at_least_zero('se ** 2 + added_variance') }}) end as se,
    escapement - sqrt({{ at_least_zero('(run - ci_lower) ** 2 + added_reach') }}) as ci_lower,
    escapement + sqrt({{ at_least_zero('(ci_upper - run) ** 2 + added_reach') }}) as ci_upper,
    is_default,
    is_minimum,
    site is not null as is_less_harvest,
    harvest_errors,
    note,
    list_concat(
        if(
            remainder < 0,
            [{
                'level': 'warning', 'code': 'harvest_exceeds_run',
                'text': format(
                    'The harvest above {} exceeds the inriver run of {:,.0f}: check both, and the fisheries in '
                    || '{}.harvest_above.', site, run, section
                )
            }],
            harvest_caveats
        ),
        caveats
    ) as caveats
from less_harvest

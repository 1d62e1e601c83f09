-- Every figure that could be a year's escapement, by size class, but for expanded indices. `basis`
-- gives the order of preference, and `is_default` is false for one that only a pin can select.
with loaded as (
    select
        *,
        {{ normal_limit('estimate', 'se', '-') }} as ci_lower,
        {{ normal_limit('estimate', 'se', '+') }} as ci_upper,
        bool_or(quantity = 'escapement') over (partition by stock, year, size_class) as has_escapement
    from {{ ref('int_loaded_totals') }}
),

inriver_runs as (
    select
        stock,
        year,
        size_class,
        'mark_recapture' as basis,
        method,
        case when is_admissible then estimate end as run,
        se,
        ci_lower,
        ci_upper,
        is_selected as is_default,
        case when is_selected then warning when not is_admissible then reason end as note
    from {{ ref('int_abundance') }}
    union all by name
    select
        stock,
        year,
        size_class,
        'estimate' as basis,
        method || '_less_harvest' as method,
        estimate as run,
        se,
        ci_lower,
        ci_upper,
        not has_escapement as is_default,
        note
    from loaded
    semi join {{ ref('int_harvest_above') }} using (stock, year, size_class)
    where quantity = 'inriver_run'
),

caught_fish as (
    select distinct
        stock,
        year
    from {{ ref('int_inspected') }}
    where source = 'harvest'
),

less_harvest as (
    select
        runs.*,
        above.note as harvest_note,
        run - if(above.stock is null, 0, above.harvest) as remainder,
        -- An estimate by proportion had the harvest added, so its error comes off again.
        coalesce(above.variance, 0) * if(method = 'proportion', -1, 1) as added_variance,
        1.959964 ** 2 * greatest(added_variance, 0) as added_reach,
        above.stock is null and caught_fish.stock is not null as lacks_harvest
    from inriver_runs as runs
    left join {{ ref('int_harvest_above') }} as above using (stock, year, size_class)
    left join caught_fish using (stock, year)
),

figures as (
    select
        stock,
        year,
        size_class,
        'estimate' as basis,
        method,
        estimate as escapement,
        se,
        ci_lower,
        ci_upper,
        true as is_default,
        note
    from loaded
    where quantity = 'escapement'

    union all by name

    select
        stock,
        year,
        size_class,
        'census' as basis,
        method,
        case when count >= 0 then count end as escapement,
        se,
        ci_lower,
        ci_upper,
        true as is_default,
        not is_complete as is_minimum,
        if(count < 0, 'The counts sum to less than zero.', note) as note
    from {{ ref('int_season_counts') }}
    where is_census

    union all by name

    select
        stock,
        year,
        size_class,
        basis,
        method,
        case when remainder >= 0 then remainder end as escapement,
        case when remainder >= 0 then sqrt({{ at_least_zero('se ** 2 + added_variance') }}) end as se,
        escapement - sqrt((run - ci_lower) ** 2 + added_reach) as ci_lower,
        escapement + sqrt((ci_upper - run) ** 2 + added_reach) as ci_upper,
        is_default,
        nullif(concat_ws(
            ' ',
            case
                when remainder < 0 then 'The harvest above the marking site exceeds the inriver run.'
                when run is not null then harvest_note
            end,
            case
                when lacks_harvest and run is not null
                    then 'It includes the harvested fish that were inspected: set mark_recapture.harvest_above.'
            end,
            note
        ), '') as note
    from less_harvest
),

spawners_seen as (
    select
        stock,
        year,
        coalesce(size_class, 'all') as size_class,
        max(n_fish) as n_fish
    from (
        select
            stock,
            year,
            size_class,
            sum(spawners_inspected) as n_fish
        from {{ ref('int_studies') }}
        group by grouping sets ((stock, year, size_class), (stock, year))
    )
    group by all
)

select
    figures.* replace (
        {{ at_least_seen('ci_lower', 'spawners_seen.n_fish', 'escapement') }} as ci_lower,
        coalesce(is_minimum, false) as is_minimum,
        nullif(concat_ws(
            ' ',
            note,
            case
                when escapement < spawners_seen.n_fish - 1e-3
                    then format('It is fewer than the {:.0f} fish inspected as spawners.', spawners_seen.n_fish)
            end
        ), '') as note
    )
from figures
left join spawners_seen using (stock, year, size_class)

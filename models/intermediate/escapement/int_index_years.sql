-- Each season's index, beside the escapement that was measured directly that year. An index of one
-- size class is paired with that class, if it was ever measured. Any other is paired with the total,
-- in the years whose total covers the usual classes.
with chosen as (
    {{ choose_escapement(ref('int_direct_figures')) }}
),

measured as (
    select
        chosen.*,
        classes.from_mm,
        not is_floor and shortfall is null and method not like '%expan%' as is_sound
    from chosen
    left join {{ ref('int_size_classes') }} as classes using (stock, year, size_class)
    where is_selected
),

targets as (
    select
        stock,
        year,
        size_class as target,
        size_class as size_classes,
        escapement,
        se,
        basis = 'census' as is_counted
    from measured
    where is_sound and size_class not in ('all', 'unknown')
    union all
    select
        stock,
        year,
        'all' as target,
        string_agg(nullif(size_class, 'unknown'), ', ' order by from_mm, size_class) as size_classes,
        sum(escapement) as escapement,
        sqrt({{ sum_if_known('se ** 2') }}) as se,
        bool_and(basis = 'census') as is_counted
    from measured
    group by stock, year
    having bool_and(is_sound)
),

measured_classes as (
    select distinct
        stock,
        target as size_class
    from targets
),

indices as (
    select
        stock,
        year,
        counts.method,
        size_class,
        coalesce(measured_classes.size_class, 'all') as target,
        counts.count,
        counts.se as count_se,
        {{ is_pinned(setting('method'), "'expansion'") }} as is_pinned,
        case
            when not {{ is_expanded() }} then 'The settings keep this index from being expanded.'
            when not counts.is_complete or counts.count is null
                then concat_ws(' ', 'The index is incomplete, so it is not expanded.', counts.note)
            when counts.count <= 0 then 'An index of no fish cannot be expanded.'
        end as problem
    from {{ ref('int_season_counts') }} as counts
    inner join {{ ref('int_stock_years') }} using (stock, year)
    left join measured_classes using (stock, size_class)
    where not counts.is_census and size_class != 'unknown'
),

paired as (
    select
        indices.*,
        targets.* exclude (stock, year, target),
        coalesce(problem is null and not is_pinned and escapement > 0, false) as is_paired,
        count(*) filter (where is_paired) over (partition by stock, method, size_class, size_classes) as n_alike
    from indices
    left join targets using (stock, year, target)
)

select
    * exclude (target, is_pinned, is_paired, n_alike),
    is_paired and size_classes = first(size_classes) over (
        partition by stock, method, size_class order by n_alike desc, size_classes asc
    ) as is_in_factor
from paired

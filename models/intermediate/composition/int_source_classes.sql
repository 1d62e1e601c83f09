-- The fish of each size class of the escapement, a loaded run and each fishery's harvest. Fish of no
-- known size are shared among the classes. Where they are many, the source is the one class `all`.
with chosen as (
    select * from {{ ref('escapement_by_size') }}
    where escapement is not null
),

-- A total's own classes still weight its samples, if they add up to it.
classes_of_totals as (
    select classes.* replace (classes.escapement * chosen.escapement / sum(classes.escapement) over whole as escapement)
    from {{ ref('escapement_candidates') }} as classes
    inner join chosen using (stock, year, basis, method)
    where chosen.size_class = 'all' and classes.size_class != 'all' and classes.escapement is not null
    window whole as (partition by classes.stock, classes.year)
    qualify
        count(*) filter (where classes.size_class != 'unknown') over whole > 1
        and abs(sum(classes.escapement) over whole - chosen.escapement) < {{ negligible_share() }} * chosen.escapement
),

figures as (
    select
        stock,
        year,
        'escapement' as source,
        'all' as fishery,
        size_class,
        method,
        escapement as n_fish,
        se ** 2 as variance
    from (
        select * from chosen
        anti join classes_of_totals using (stock, year)
        union all by name
        select * from classes_of_totals
    )
    union all by name
    select
        stock,
        year,
        source,
        'all' as fishery,
        size_class,
        n_fish,
        variance
    from {{ ref('int_loaded_runs') }}
    union all by name
    select
        stock,
        year,
        'harvest' as source,
        aged_by as fishery,
        size_class,
        harvest as n_fish,
        variance
    from {{ ref('int_harvest_parts') }}
    where age is null
),

measured as (
    select
        *,
        sum(n_fish) over whole as total,
        sum(if(size_class in ('all', 'unknown'), 0, n_fish)) over whole as classed,
        -- Beside classes, `all` is another fishery's harvest, which may be of other sizes.
        coalesce(
            classed > total / 2 and sum(if(size_class = 'all', n_fish, 0)) over whole < total / 10,
            bool_and(size_class not in ('all', 'unknown')) over whole
        ) as is_classed,
        if(is_classed and classed > 0, total / classed, 1) as scale,
        sum(if(size_class = 'unknown', n_fish, 0)) over whole / nullif(total, 0) as unsized_share
    from figures
    window whole as (partition by stock, year, source, fishery)
)

select
    stock,
    year,
    source,
    fishery,
    if(is_classed, measured.size_class, 'all') as size_class,
    min(method) as method,
    max(unsized_share) as unsized_share,
    {{ sum_if_known('measured.n_fish * scale') }} as n_fish,
    {{ sum_if_known('measured.variance * scale ** 2') }} as variance
from measured
where not (is_classed and measured.size_class in ('all', 'unknown'))
group by all

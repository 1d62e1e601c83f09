-- The size classes that their own tags cannot estimate, each with the escapement of the classes that
-- can (the base) and the spawning-ground sample of both: the inspected fish, or else the `asl` ones.
with best as (
    select * from {{ ref('int_tag_estimates') }}
    where is_best and size_class != 'all'
),

sampled as (
    select
        stock,
        year,
        size_class,
        'inspections' as kind,
        spawners_inspected as n_fish
    from {{ ref('int_studies') }}
    union all
    select
        stock,
        year,
        size_class,
        kind,
        sum(n_fish) as n_fish
    from {{ ref('int_fish') }}
    semi join best using (stock, year)
    where kind = 'asl' and source = 'escapement' and size_class not in ('all', 'unknown')
    group by all
),

judged as (
    select
        best.*,
        case
            when is_pinned then false
            when {{ setting('method') }} = 'proportion'
                then recaptured < max(recaptured) over (partition by stock, year)
            else
                recaptured < {{ setting('mark_recapture.min_recaptures', 'double') }}
                or coalesce(
                    {{ relative_precision('estimate', 'se') }}
                    > {{ setting('mark_recapture.max_relative_precision', 'double') }},
                    false
                )
        end as is_weak
    from best
    inner join {{ ref('int_stock_years') }} using (stock, year)
    where {{ setting('mark_recapture.by_proportion', 'boolean') }}
),

base_classes as (
    select
        stock,
        year,
        size_class,
        judged.estimate - if(above.stock is null, 0, above.harvest) as escapement,
        judged.se ** 2 - judged.dropout_error ** 2 + coalesce(above.variance, 0) as variance,
        judged.dropout_error
    from judged
    left join {{ ref('int_harvest_above') }} as above using (stock, year, size_class)
    where not is_weak
),

bases as (
    select
        stock,
        year,
        string_agg(size_class, ', ' order by size_class) as base_classes,
        round({{ sum_if_known('escapement') }}, 6) as base_escapement,
        round(sqrt({{ sum_if_known('variance') }} + sum(dropout_error) ** 2), 6) as base_se,
        round(sum(dropout_error), 6) as base_dropout_error
    from base_classes
    group by all
),

base_samples as (
    select
        stock,
        year,
        kind,
        round(sum(n_fish), 6) as base_sampled
    from sampled
    semi join base_classes using (stock, year, size_class)
    group by all
)

select
    stock,
    year,
    sampled.size_class,
    kind,
    sampled.n_fish as sampled,
    base_sampled,
    base_classes,
    base_escapement,
    base_se,
    base_dropout_error
from sampled
anti join base_classes using (stock, year, size_class)
inner join bases using (stock, year)
inner join base_samples using (stock, year, kind)
where sampled.n_fish > 0 and base_sampled > 0 and base_escapement is not null
qualify row_number() over (partition by stock, year, sampled.size_class order by kind = 'asl') = 1

-- What the selective gear caught, with the fish of each size class that its source's total covers. A
-- class of which it caught none has a row with no `n_fish`.
with samples as (
    select * from {{ ref('int_gear_samples') }}
    where is_selective
),

classes as (
    select
        stock,
        year,
        source,
        size_class,
        {{ sum_if_known('n_fish') }} as class_fish,
        {{ sum_if_known('variance') }} as class_variance
    from {{ ref('int_source_parts') }}
    semi join samples using (stock, year, source)
    where size_class != 'all'
    group by all
)

select * from samples
full join classes using (stock, year, source, size_class)

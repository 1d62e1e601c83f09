-- Each year and source that a selective gear sampled, and whether to correct it: the years in the
-- settings, else those that the reference gear did not sample too.
with years as (
    select
        stock,
        year,
        {{ setting('selectivity.gear', 'varchar[]') }} as selective_gears,
        {{ setting('selectivity.reference_gear', 'varchar[]') }} as reference_gears,
        {{ setting('selectivity.correct_years', 'integer[]') }} as correct_years
    from {{ ref('int_stock_years') }}
)

select
    stock,
    year,
    source,
    selective_gears,
    coalesce(
        list_contains(correct_years, year),
        count(*) filter (where list_contains(reference_gears, gear) and age is not null) = 0
    ) as is_corrected,
    count(*) filter (where not is_selective and kind != 'compositions' and age is not null) > 0 as has_other_fish
from {{ ref('int_gear_samples') }}
inner join years using (stock, year)
group by stock, year, source, selective_gears, reference_gears, correct_years
having bool_or(is_selective)

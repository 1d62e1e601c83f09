-- Each year and source that a selective gear sampled, and whether to correct it: the years in the
-- settings, else those that the reference gear did not sample too. A few stray fish of either gear
-- decide nothing.
with years as (
    select
        stock,
        year,
        {{ setting('selectivity.gear', 'varchar[]') }} as selective_gears,
        {{ setting('selectivity.reference_gear', 'varchar[]') }} as reference_gears,
        {{ setting('selectivity.correct_years', 'integer[]') }} as correct_years
    from {{ ref('int_stock_years') }}
),

-- Proportions with no sample size are taken to be of a real sample.
samples as (
    select
        *,
        if(age is null, 0, n_fish) * if(is_counted, 1, 100) as n_aged
    from {{ ref('int_gear_samples') }}
),

gears as (
    select
        stock,
        year,
        source,
        selective_gears,
        correct_years,
        sum(if(is_selective, n_aged, 0)) as n_selective,
        sum(if(list_contains(reference_gears, gear), n_aged, 0)) as n_reference,
        sum(if(is_selective or kind = 'compositions', 0, n_aged)) as n_other
    from samples
    inner join years using (stock, year)
    group by stock, year, source, selective_gears, correct_years
    having bool_or(is_selective)
)

select
    stock,
    year,
    source,
    selective_gears,
    not {{ is_stray('n_selective', 'n_other') }} and coalesce(
        list_contains(correct_years, year), n_reference = 0 or {{ is_stray('n_reference', 'n_selective') }}
    ) as is_corrected,
    n_other > 0 and not {{ is_stray('n_other', 'n_selective') }} as has_other_fish
from gears

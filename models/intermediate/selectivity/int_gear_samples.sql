-- The samples and published proportions of each gear, for stocks that correct one. Lengths are
-- rounded to the settings' classes, halves to even. A harvest is what its gear caught, so it is never
-- corrected. Proportions with no sample size have `is_counted` false.
with years as (
    select
        stock,
        year,
        {{ setting('selectivity.gear', 'varchar[]') }} as gears,
        {{ setting('selectivity.bin_mm', 'double') }} as bin_mm
    from {{ ref('int_stock_years') }}
    where len(gears) > 0
),

samples as (
    select
        stock,
        year,
        source,
        kind,
        gear,
        size_class,
        age,
        total_age,
        sex,
        round_even(length_mef_mm / bin_mm, 0) * bin_mm as length_mm,
        true as is_counted,
        sum(n_fish) as n_fish
    from {{ ref('int_fish') }}
    inner join years using (stock, year)
    where n_fish > 0 and not coalesce(is_previously_sampled, false)
    group by all
    union all by name
    select
        stock,
        year,
        source,
        'compositions' as kind,
        gear,
        size_class,
        age,
        total_age,
        sex,
        sample_size is not null as is_counted,
        proportion * coalesce(sample_size, 1) as n_fish
    from {{ ref('stg_compositions') }}
    where proportion > 0
    qualify {{ total_or_its_classes('stock, year, source, gear') }}
)

select
    samples.* replace ({{ name_key('gear') }} as gear),
    coalesce(source != 'harvest' and list_contains(gears, {{ name_key('gear') }}), false) as is_selective
from samples
inner join years using (stock, year)

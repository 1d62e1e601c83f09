-- Where the settings ask, a year with no ages takes the mean proportions of three or more aged
-- years that cover the same sizes. Their variance is that of predicting one more year,
-- s^2 (1 + 1/n). A year with fish of unknown age is no donor.
with aged as (
    select * from {{ ref('int_composition') }}
    where breakdown in ('age', 'total_age') and source in ('escapement', 'run')
),

aged_years as (
    select
        stock,
        year,
        source,
        count(*) = count(total_age) as is_whole
    from aged
    group by all
),

due as (
    select
        stock,
        year,
        source,
        size_basis,
        {{ setting('brood.fill_ages') }} as rule,
        {{ setting('brood.nearest_years', 'integer') }} as nearest_years
    from {{ ref('int_run_totals') }}
    inner join {{ ref('int_stock_years') }} using (stock, year)
    anti join aged_years using (stock, year)
    where source in ('escapement', 'run') and rule != 'none'
),

offers as (
    select
        due.stock,
        due.year,
        due.source,
        donor.year as donor_year
    from due
    inner join (
        select * from {{ ref('int_size_bases') }}
        semi join (select * from aged_years where is_whole) as whole using (stock, year, source)
    ) as donor using (stock, source, size_basis)
    qualify
        due.rule = 'mean'
        or row_number() over (
            partition by due.stock, due.year, due.source order by abs(donor.year - due.year), donor.year
        ) <= due.nearest_years
),

donors as (
    select
        *,
        list_sort(list(donor_year) over (partition by stock, year, source)) as donor_years,
        len(donor_years) as n
    from offers
    qualify n >= 3
)

-- An age that a donor did not see is zero there, so these are sums over n and not averages.
select
    donors.stock,
    donors.year,
    donors.source,
    aged.breakdown,
    aged.age,
    aged.total_age,
    sum(aged.proportion) / n as proportion,
    sqrt(
        greatest(sum(aged.proportion ** 2) - sum(aged.proportion) ** 2 / n, 0) / (n - 1) * (1 + 1 / n)
    ) as se,
    any_value(donor_years) as donor_years,
    list(donor_year) as years_seen,
    list(aged.proportion) as proportions_seen
from donors
inner join aged on donors.stock = aged.stock and donors.donor_year = aged.year and donors.source = aged.source
group by donors.stock, donors.year, donors.source, aged.breakdown, aged.age, aged.total_age, n

-- Each loan's fish by group, with Goodman's variance. A source has a breakdown only if all of its
-- loans do. Total ages cannot be subtracted from European ones, so a mix of them gives total ages.
with lenders as (
    select
        * exclude (caveats, is_stray, is_preferred),
        'all' as size_class
    from {{ ref('int_age_candidates') }}
    where is_selected
    union all by name
    select * from {{ ref('int_class_compositions') }}
),

loans as (
    select
        *,
        count(*) over whole as n_loans,
        case when count(n_fish) over whole = n_loans then sum(n_fish) over whole end as source_fish,
        min(n_fish) over whole < 0 as is_difference
    from {{ ref('int_age_loans') }}
    window whole as (partition by stock, year, basis, source)
),

terms as (
    select
        loans.* exclude (n_fish, variance, basis),
        lenders.* exclude (stock, year, source, fishery, size_class, basis, ages_from, n_fish_se, total, is_selected),
        loans.n_fish as lent_to,
        loans.n_fish * proportion as n_fish,
        coalesce(
            case when abs(abs(loans.n_fish) - lenders.total) <= 1e-9 * lenders.total then n_fish_se ** 2 end,
            {{ goodman_variance('loans.n_fish', 'loans.variance', 'proportion', 'se ** 2') }}
        ) as variance
    from loans
    inner join (
        select
            *,
            source as ages_from,
            if(breakdown = 'sex', 'sex', 'age') as basis
        from lenders
    ) as lenders using (stock, year, basis, ages_from, fishery, size_class)
    where source_fish is not null or (n_loans = 1 and loans.source = ages_from)
),

sources as (
    select
        stock,
        year,
        source,
        breakdown,
        bool_or(is_difference and contains(age, '.')) and not bool_and(contains(age, '.')) as is_mixed
    from terms
    group by stock, year, source, breakdown
    having count(distinct (ages_from, fishery, size_class)) = max(n_loans)
)

select terms.*
from terms
inner join sources using (stock, year, source, breakdown)
where not coalesce(is_mixed, false)

union all

select terms.* replace ('age' as breakdown, cast(total_age as varchar) as age)
from terms
semi join (
    select * from sources
    where is_mixed and breakdown = 'age'
) as mixed using (stock, year, source)
where breakdown = 'total_age'

-- Why a brood's returns cannot be summed yet: a needed age has not returned, or its years are not
-- on one footing (harvest in every year or in none, and the same sizes in each).
with returns as (
    select
        returns.*,
        brood_year + total_age as year
    from {{ ref('int_brood_returns') }} as returns
    left join {{ ref('int_needed_ages') }} as needed using (stock, total_age)
    where needed.stock is not null or returns.returns > 0
),

broods as (
    select
        stock,
        brood_year
    from {{ ref('int_brood_returns') }}
    union
    select
        stock,
        year as brood_year
    from {{ ref('int_stock_years') }}
),

missing as (
    select
        stock,
        brood_year,
        string_agg(cast(brood_year + total_age as varchar), ', ' order by total_age) as years
    from broods
    inner join {{ ref('int_needed_ages') }} using (stock)
    anti join returns using (stock, brood_year, total_age)
    group by all
),

-- In a loaded table, a blank at 1.3 is not made good by the 2.2 of the same total age.
main_loaded_ages as (
    select
        stock,
        age,
        total_age
    from {{ ref('int_returns') }}
    where is_loaded and is_recruit and contains(age, '.')
    group by stock, age, total_age
    qualify sum(returns) >= 0.05 * sum(sum(returns)) over (partition by stock)
),

blank as (
    select
        stock,
        brood_year,
        string_agg(age, ', ' order by age) as ages
    from (
        select distinct
            stock,
            brood_year,
            total_age
        from {{ ref('int_returns') }}
        where is_loaded and contains(age, '.')
    ) as cells
    inner join main_loaded_ages using (stock, total_age)
    anti join {{ ref('int_returns') }} using (stock, brood_year, age)
    group by all
),

footings as (
    select
        stock,
        brood_year,
        bool_and(includes_harvest) as includes_harvest,
        bool_or(returns.includes_harvest) as has_some_harvest,
        string_agg(cast(year as varchar), ', ' order by year)
            filter (where not returns.includes_harvest) as years_without_harvest,
        case when count(distinct size_basis) = 1 then max(size_basis) end as common_size_basis,
        string_agg(distinct size_classes, '; ' order by size_classes) as recruits_size_classes,
        string_agg(year || ': ' || size_classes, '; ' order by year) as sizes_by_year
    from returns
    group by stock, brood_year
)

select
    stock,
    brood_year,
    includes_harvest,
    common_size_basis as size_basis,
    recruits_size_classes as size_classes,
    case
        when missing.years is not null then 'No run by age for ' || missing.years || '.'
        when footings.stock is null then 'No run by age: no year has both an escapement or a run, and its ages.'
        when blank.ages is not null then 'No loaded returns at age ' || blank.ages || ': load 0 if there were none.'
        when has_some_harvest and years_without_harvest is not null
            then 'No harvest for ' || years_without_harvest || ': load 0 if none was taken.'
        when common_size_basis is null then 'Its years cover different sizes of fish (' || sizes_by_year || ').'
    end as reason,
    missing.years is null and blank.ages is not null as is_blank
from broods
left join missing using (stock, brood_year)
left join blank using (stock, brood_year)
left join footings using (stock, brood_year)

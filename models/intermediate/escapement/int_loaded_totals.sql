-- One figure for each loaded quantity and method: its total if given, else the sum of its parts.
-- For recruits, the year is the brood year.
with totals as (
    select
        stock,
        if(quantity = 'recruits', brood_year, year) as year,
        quantity,
        method,
        size_class,
        case when min(estimate) = max(estimate) then max(estimate) end as estimate,
        case when min(estimate) = max(estimate) then max(se) end as se,
        case
            when min(estimate) != max(estimate)
                then 'Loaded figures disagree: undo or replace one of their loads.'
        end as note,
        false as is_sum_of_parts
    from {{ ref('stg_estimates') }}
    where estimate is not null and age is null and sex is null and quantity != 'forecast'
    group by all
),

sums as (
    select
        stock,
        year,
        quantity,
        method,
        size_class,
        sum(estimate) as estimate,
        -- The ages of one run are not independent, so their errors do not add up to the total's.
        cast(null as double) as se,
        'It is the sum of figures by age or sex.' as note,
        true as is_sum_of_parts
    from {{ ref('int_loaded_parts') }}
    anti join totals using (stock, year, quantity, method, size_class)
    where is_addend
    group by all
)

select * from totals
union all
select * from sums

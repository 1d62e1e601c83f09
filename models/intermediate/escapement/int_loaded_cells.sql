-- One row a loaded estimate by age or sex, blank ones too. For recruits, the year is the brood year.
with cells as (
    select
        stock,
        if(quantity = 'recruits', coalesce(brood_year, year), year) as year,
        quantity,
        method,
        size_class,
        age,
        total_age,
        sex,
        case when min(estimate) = max(estimate) then max(estimate) end as estimate,
        max(se) as se
    from {{ ref('stg_estimates') }}
    where (age is not null or sex is not null) and quantity != 'forecast'
    group by all
),

divided as (
    select
        *,
        -- The rows that add up to the whole once: by age alone, else by age and sex, else by sex.
        case
            when age is null then count(estimate) filter (where age is not null) over figure = 0
            when sex is null then estimate is not null or count(estimate) over figure_age = 0
            else
                count(estimate) filter (where sex is null) over figure_age = 0
                and (count(estimate) over figure_age > 0 or count(*) filter (where sex is null) over figure_age = 0)
        end as is_addend
    from cells
    window
        figure as (partition by stock, year, quantity, method, size_class),
        figure_age as (partition by stock, year, quantity, method, size_class, age)
)

select * from divided

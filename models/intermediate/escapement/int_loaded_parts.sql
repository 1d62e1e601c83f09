-- Loaded estimates by age. A row for an age with no sex is that age's total, not one more part.
with parts as (
    select
        stock,
        coalesce(brood_year, year) as brood_year,
        year,
        quantity,
        method,
        size_class,
        age,
        total_age,
        sex,
        max(estimate) as estimate,
        max(se) as se
    from {{ ref('stg_estimates') }}
    where estimate is not null and (age is not null or sex is not null) and quantity != 'forecast'
    group by all
),

years as (
    select
        * exclude (brood_year) replace (if(quantity = 'recruits', brood_year, year) as year)
    from parts
),

divided as (
    select
        *,
        -- The rows that add up to the whole once: by age alone, else by age and sex, else by sex.
        case
            when age is null then count(age) over figure = 0
            when sex is null then true
            else count(*) filter (where sex is null) over (figure_age) = 0
        end as is_addend
    from years
    window
        figure as (partition by stock, year, quantity, method, size_class),
        figure_age as (partition by stock, year, quantity, method, size_class, age)
)

select * from divided

-- The ages that are jacks: those in the settings, else European ages with at most one winter at
-- sea, and fewer than most of the stock has. So 1.1 is a jack among sockeye and an adult among coho.
with fish as (
    select
        stock,
        age,
        run as n_fish
    from {{ ref('int_run_by_age') }}
    where breakdown = 'age'
    union all
    select
        stock,
        age,
        estimate as n_fish
    from {{ ref('int_loaded_parts') }}
    where quantity = 'recruits' and is_addend and age is not null
),

ages as (
    select
        stock,
        age,
        try_cast(split_part(age, '.', 2) as integer) as ocean_age,
        sum(n_fish) as n_fish
    from fish
    group by all
),

usual as (
    select
        stock,
        ocean_age as usual_ocean_age
    from ages
    where ocean_age is not null
    group by stock, ocean_age
    qualify row_number() over (partition by stock order by sum(n_fish) desc, ocean_age asc) = 1
)

select
    stock,
    age
from ages
inner join {{ ref('int_stocks') }} using (stock)
left join usual using (stock)
where coalesce(
    list_contains({{ setting('brood.jack_ages', 'varchar[]') }}, age),
    ocean_age <= 1 and ocean_age < usual_ocean_age
)

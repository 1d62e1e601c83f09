{{ config(description='Every fish of a run by age must be in its brood, unless jacks or a loaded table displace it.') }}

select
    stock,
    year,
    total_age
from (select *, year - total_age as brood_year from {{ ref('run_by_age') }}) as runs
inner join {{ ref('int_stocks') }} using (stock)
anti join {{ ref('int_loaded_recruits') }} using (stock, brood_year)
left join {{ ref('brood_returns') }} using (stock, brood_year, total_age)
where
    {{ setting('brood.jacks_are_recruits', 'boolean') }}
    and not coalesce(abs(returns - run) <= 1e-6 * abs(run), false)

{{ config(description='A run over all its ages must equal escapement plus harvest.') }}

with runs as (
    select
        stock,
        year,
        sum(run) + max(unaged_run) as run
    from {{ ref('run_by_age') }}
    where escapement is not null
    group by all
),

harvests as (
    select
        stock,
        year,
        sum(harvest) as harvest
    from {{ ref('annual_harvest') }}
    group by all
)

select *
from runs
inner join {{ ref('escapement') }} using (stock, year)
left join harvests using (stock, year)
where not abs(run - escapement - coalesce(harvest, 0)) <= 1e-6 * run

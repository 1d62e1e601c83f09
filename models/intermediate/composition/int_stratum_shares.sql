{{ config(materialized='view') }}

-- Each group's share of each stratum's sample, with its binomial variance. A group that a stratum's
-- sample lacks has no row: its share and its variance are zero.
with cells as (
    select
        design_id,
        breakdown,
        part,
        coalesce(sampled_week, 0) as pool,
        age,
        total_age,
        sex,
        sum(cells.n_fish) as n_sampled,
        sum(length_sum) as length_sum,
        sum(length_squares) as length_squares
    from (select * replace (coalesce(stat_week, 0) as stat_week) from {{ ref('int_sample_cells') }}) as cells
    inner join (select * replace (coalesce(stat_week, 0) as stat_week) from {{ ref('int_week_pools') }}) as weeks
        using (design_id, breakdown, part, stat_week)
    group by all
)

select
    * exclude (pool, week_variance),
    n_sampled / sample_size as p,
    if(fpc = 0, 0, fpc * {{ proportion_variance('p', 'sample_size') }}) as p_variance
from cells
inner join (
    select
        *,
        coalesce(sampled_week, 0) as pool
    from {{ ref('int_sample_strata') }}
) as strata using (design_id, breakdown, part, pool)

-- Each group's share of each stratum's sample, with its binomial variance. That is zero for a group which
-- holds all of a sample or none, however few the fish. So in a stratum of under 10, or a whole sample of
-- under 30, its variance is that of a share with two more fish like those of its part (after Agresti and
-- Coull 1998). Otherwise a group that a stratum's sample lacks has no row.
{% set stratum = 'design_id, breakdown, part, sampled_site, pool' %}

with strata as (
    select
        * exclude (week_variance),
        coalesce(sampled_week, 0) as pool
    from {{ ref('int_sample_strata') }}
),

cells as (
    select
        design_id,
        breakdown,
        part,
        sampled_site,
        coalesce(sampled_week, 0) as pool,
        age,
        total_age,
        sex,
        sum(cells.n_fish) as n_sampled,
        sum(length_sum) as length_sum,
        sum(length_squares) as length_squares
    from {{ ref('int_sample_cells') }} as cells
    inner join {{ ref('int_sample_pools') }} using (design_id, breakdown, part, site_key, week_key)
    where is_used
    group by all
),

thin as (
    select * from strata
    where sample_size > 0 and (sample_size < 10 or whole_sample < 30) and not starts_with(breakdown, 'length')
),

groups as (
    select
        design_id,
        breakdown,
        part,
        age,
        total_age,
        sex,
        (sum(n_sampled) + 0.5) / (sum(sum(n_sampled)) over (partition by design_id, breakdown, part) + 1) as usual_p
    from cells
    semi join thin using (design_id, breakdown, part)
    group by design_id, breakdown, part, age, total_age, sex
),

shares as (
    select
        {{ stratum }},
        age,
        total_age,
        sex,
        coalesce(sum(n_sampled), 0) as n_sampled,
        sum(length_sum) as length_sum,
        sum(length_squares) as length_squares,
        max(usual_p) as usual_p
    from (
        select * from cells
        union all by name
        select * from groups
        inner join (select {{ stratum }} from thin) as thin using (design_id, breakdown, part)
    )
    group by all
),

measured as (
    select
        *,
        n_sampled / sample_size as p,
        (n_sampled + 2 * usual_p) / (sample_size + 2) as eased_p,
        usual_p is not null and (n_sampled = whole_sample or (sample_size < 10 and p in (0, 1))) as is_eased
    from shares
    inner join strata using ({{ stratum }})
)

select
    * exclude (pool, usual_p, eased_p, is_eased),
    case
        when fpc = 0 then 0
        when is_eased then fpc * eased_p * (1 - eased_p) / sample_size
        else fpc * {{ proportion_variance('p', 'sample_size') }}
    end as p_variance
from measured

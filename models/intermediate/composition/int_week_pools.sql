-- The fish that passed and the fish sampled in each part and week, and the week whose stratum it
-- joins: the nearest that had both passage and enough samples. Weekly counts are scaled to the total.
with designs as (
    select * from {{ ref('int_sample_designs') }}
),

parts as (
    select
        design_id,
        if(by_size, parts.part, 'all') as part,
        {{ sum_if_known('n_fish') }} as n_fish
    from designs
    left join {{ ref('int_source_parts') }} as parts using (stock, year, source, fishery)
    group by all
),

weeks as (
    select
        design_id,
        if(by_size, size_class, 'all') as part,
        stat_week,
        sum(n_fish) as passed,
        {{ sum_if_known('variance') }} as variance
    from designs
    inner join {{ ref('int_source_weeks') }} using (stock, year, source, fishery)
    where by_week
    group by all
),

passage as (
    select
        design_id,
        part,
        coalesce(stat_week, 0) as week_key,
        n_fish * coalesce(passed / sum(passed) over (partition by design_id, part), 1) as n_fish,
        variance
    from parts
    left join weeks using (design_id, part)
),

samples as (
    select
        design_id,
        breakdown,
        part,
        coalesce(stat_week, 0) as week_key,
        sum(n_fish) as n_sampled
    from {{ ref('int_sample_cells') }}
    group by all
),

paired as (
    select
        design_id,
        breakdown,
        part,
        nullif(week_key, 0) as stat_week,
        n_fish,
        variance,
        n_sampled,
        week_key > 0 and n_fish > 0 and n_sampled >= min_week_sample as is_sampled
    from (
        select * from passage
        inner join (
            select distinct
                design_id,
                breakdown
            from samples
        ) as breakdowns using (design_id)
    ) as passage
    full join samples using (design_id, breakdown, part, week_key)
    inner join designs using (design_id)
),

ordered as (
    select
        *,
        {{ season_week('design_id, breakdown, part') }} as season_week
    from paired
)

select
    * exclude (is_sampled),
    {{ nearest_sampled_week('is_sampled', 'design_id, breakdown, part') }} as sampled_week
from ordered
-- Where weeks are used, undated fish are not.
qualify
    stat_week is not null
    or count(*) filter (where is_sampled) over (partition by design_id, breakdown, part) = 0

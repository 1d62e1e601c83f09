-- The fish that passed and the fish sampled in each part, site and week, and the stratum that they join.
-- A site with too few samples joins the largest that has enough, and a week the nearest. Passage is
-- scaled to the part's total. Where a site's weeks are used, its undated passage is shared among them,
-- and its samples are left out if undated, or weeks away from any fish that passed. Week 0 is undated.
{% set part = 'design_id, breakdown, part' %}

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
        if(by_site, passage.site_key, '') as site_key,
        coalesce(case when by_week then stat_week end, 0) as week_key,
        min(site) filter (where by_site and site != '') as site,
        sum(n_fish) as passed,
        {{ sum_if_known('variance') }} as variance
    from designs
    inner join {{ ref('int_source_passage') }} as passage using (stock, year, source, fishery)
    where by_week or by_site
    group by all
),

samples as (
    select
        {{ part }},
        site_key,
        week_key,
        sum(n_fish) as n_sampled
    from {{ ref('int_sample_cells') }}
    group by all
),

passage as (
    select
        {{ part }},
        site,
        coalesce(site_key, '') as site_key,
        coalesce(week_key, 0) as week_key,
        n_fish * coalesce(passed / sum(passed) over (partition by {{ part }}), 1) as passed,
        variance
    from parts
    inner join (select distinct design_id, breakdown from samples) as breakdowns using (design_id)
    left join weeks using (design_id, part)
),

sites as (
    select
        *,
        sum(passed) over place as site_fish,
        site_key != '' and site_fish > 0 and sum(n_sampled) over place >= min_week_sample as is_site_sampled
    from passage
    full join samples using ({{ part }}, site_key, week_key)
    inner join (select design_id, min_week_sample from designs) as rules using (design_id)
    window place as (partition by {{ part }}, site_key)
),

pooled as (
    select
        *,
        coalesce(
            case when is_site_sampled then site_key end,
            arg_max(site_key, (site_fish, site_key)) filter (where is_site_sampled) over (partition by {{ part }}),
            ''
        ) as sampled_site,
        nullif(week_key, 0) as stat_week
    from sites
),

dated as (
    select
        *,
        {{ season_week(part) }} as season_week,
        sum(if(week_key > 0, passed, 0)) over place / nullif(sum(passed) over place, 0) as dated_share,
        week_key > 0
        and sum(passed) over week > 0
        and sum(n_sampled) over week >= min_week_sample
        and dated_share > 0.5
        and sum(if(week_key > 0, n_sampled, 0)) over place > sum(n_sampled) over place / 2 as is_sampled
    from pooled
    window
        place as (partition by {{ part }}, sampled_site),
        week as (partition by {{ part }}, sampled_site, week_key)
)

select
    {{ part }},
    site,
    site_key,
    week_key,
    stat_week,
    season_week,
    sampled_site,
    {{ nearest_sampled_week('is_sampled', part ~ ', sampled_site') }} as sampled_week,
    coalesce(bool_or(is_sampled) over (partition by {{ part }}, sampled_site), false) as has_weeks,
    not has_weeks or (week_key > 0 and (passed is not null or abs(week_key - sampled_week) not between 3 and 49))
        as is_used,
    passed,
    passed / if(has_weeks, dated_share, 1) as n_fish,
    variance / if(has_weeks, dated_share, 1) ** 2 as variance,
    n_sampled
from dated

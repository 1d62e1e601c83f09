-- Each week of radio tagging, with the weights of Bednarski et al. (2022, equations 11 and 16).
with weeks as (
    select
        stock,
        year,
        stat_week,
        {{ week_order('release_date') }} as week_order,
        min(release_date - cast(dayofweek(release_date) as integer)) as week_start,
        count(*) as n_tagged,
        count(*) filter (where fate in ('caught_above_border', 'lost_below_border', 'caught_below_border')) as n_removed
    from {{ ref('radio_fates') }}
    group by all
)

select
    weeks.*,
    basis,
    n_tagged / nullif(full_effort_catch, 0) as tagging_fraction,
    nullif(full_effort_catch, 0) / nullif(n_tagged - n_removed, 0) as catch_per_tag
from weeks
left join {{ ref('int_tagging_site_catch') }} using (stock, year, week_order)

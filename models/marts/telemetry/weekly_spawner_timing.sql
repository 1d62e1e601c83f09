-- When each area's spawners passed the tagging site (Bednarski et al. 2022, equation 16).
with spawners as (
    select
        stock,
        year,
        spawning_area,
        stat_week,
        count(*) as n_fish
    from {{ ref('radio_fates') }}
    where fate = 'spawned'
    group by all
),

weighted as (
    select
        *,
        n_fish * catch_per_tag as passage
    from spawners
    inner join {{ ref('int_radio_weeks') }} using (stock, year, stat_week)
)

select
    stock,
    year,
    spawning_area,
    stat_week,
    week_start,
    cast(n_fish as integer) as n_fish,
    case when bool_and(passage is not null) over area then passage / sum(passage) over area end as proportion
from weighted
window area as (partition by stock, year, spawning_area)

-- Where radio-tagged fish spawned (Bednarski et al. 2022): as counted (equations 8 and 9), and with
-- each fish divided by its week's tagging fraction (10 to 13).
with areas as (
    select
        stock,
        year,
        spawning_area,
        count(*) as n_fish,
        {{ sum_if_known('1 / tagging_fraction') }} as expanded,
        max(basis) as basis
    from {{ ref('radio_fates') }}
    inner join {{ ref('int_radio_weeks') }} using (stock, year, stat_week)
    where fate = 'spawned'
    group by all
),

shares as (
    select
        *,
        sum(n_fish) over season as n_spawners,
        bool_and(expanded is not null) over season as is_adjusted,
        n_fish / n_spawners as proportion,
        case when is_adjusted then expanded / sum(expanded) over season end as adjusted_proportion
    from areas
    window season as (partition by stock, year)
)

select
    stock,
    year,
    spawning_area,
    cast(n_fish as integer) as n_fish,
    proportion,
    sqrt({{ proportion_variance('proportion', 'n_spawners') }}) as se,
    adjusted_proportion,
    sqrt({{ proportion_variance('adjusted_proportion', 'n_spawners') }}) as adjusted_se,
    case when is_adjusted then basis end as weighted_by,
    {{ caveat_text() }} as reason
from shares
inner join {{ ref('int_distribution_doubts') }} using (stock, year)

-- One row a year and size class: the most fish that any one count or study saw, which no escapement
-- can be under. Wheels, nets and sonar indices are left out, as their fish may spawn elsewhere.
with counts as (
    select
        stock,
        year,
        size_class,
        'seen by the ' || method || ' count' as seen_by,
        least(counted, ci_lower) as n_fish,
        true as is_passage
    from {{ ref('int_census_figures') }}
    union all
    select
        stock,
        year,
        size_class,
        'seen by the ' || method || ' index' as seen_by,
        observed as n_fish,
        method in ('weir', 'tower') as is_passage
    from {{ ref('int_season_counts') }}
    inner join {{ ref('int_stock_years') }} using (stock, year)
    where
        not is_census
        and method in ('weir', 'tower', 'aerial', 'foot', 'survey')
        and {{ is_expanded() }}
    union all
    select
        stock,
        year,
        size_class,
        'inspected as spawners' as seen_by,
        spawners_inspected as n_fish,
        false as is_passage
    from {{ ref('int_studies') }}
),

with_totals as (
    select * from counts
    union all
    select * replace ('all' as size_class, sum(n_fish) as n_fish)
    from counts
    where size_class != 'all'
    group by all
),

-- Fish that passed a site may have been caught above it.
taken as (
    select
        stock,
        year,
        size_class,
        max(coalesce(harvest, 'infinity')) as harvest
    from {{ ref('int_upriver_harvest') }}
    group by all
),

spawners as (
    select
        * replace (n_fish - if(is_passage, coalesce(harvest, 0), 0) as n_fish)
    from with_totals
    left join taken using (stock, year, size_class)
)

select
    stock,
    year,
    size_class,
    max(n_fish) as n_seen,
    arg_max(seen_by, (n_fish, seen_by)) as seen_by,
    max(n_fish) filter (where seen_by = 'inspected as spawners') as n_inspected
from spawners
where n_fish > 0
group by all

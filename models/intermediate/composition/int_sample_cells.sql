-- Each design's fish, tallied for each breakdown. The two breakdowns for mean length count only the
-- measured fish. Under weighting by size or by site, fish of no known part or site are left out.
with tallies as (
    select
        design_id,
        if(by_size, tallies.part, 'all') as part,
        if(by_site, tallies.site_key, '') as site_key,
        coalesce(case when by_week then tallies.stat_week end, 0) as week_key,
        age,
        total_age,
        sex,
        sum(n_fish) as n_fish,
        sum(n_measured) filter (where is_best) as n_measured,
        sum(length_sum) as length_sum,
        sum(length_squares) as length_squares
    from {{ ref('int_sample_tallies') }} as tallies
    inner join {{ ref('int_sample_designs') }} using ({{ sample_key() }})
    where (tallies.part is not null or not by_size) and (tallies.site_key is not null or not by_site)
    group by all
),

cells as (
    select
        design_id,
        breakdown,
        part,
        site_key,
        week_key,
        age,
        total_age,
        sex,
        sum(n_fish) as n_fish,
        sum(n_measured) as n_measured,
        sum(length_sum) as length_sum,
        sum(length_squares) as length_squares
    from {{ by_breakdown('tallies') }}
    group by all
)

select * exclude (n_measured, length_sum, length_squares)
from cells

union all by name

select * exclude (n_measured) replace ('length_by_' || breakdown as breakdown, n_measured as n_fish)
from cells
where n_measured > 0 and breakdown in ('age', 'age_sex')

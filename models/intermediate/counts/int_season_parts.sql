-- The site counts that each season's figure adds. A class adds its sites. Where any site gives a total
-- or a remainder there is also a figure for `all`: each site's own total, or its classes and remainder
-- if it has none, or one that is short of them.
with sites as (
    select
        *,
        size_class as part_class,
        size_class not in ('all', 'unknown') as is_class
    from {{ ref('int_site_counts') }}
    where is_in_total
),

-- Sites can be told apart only if all are named.
placed as (
    select
        *,
        if(is_survey or bool_or(site = '' or is_total) over season, '', site) as place
    from sites
    window season as (partition by stock, year, method, is_census)
    -- A few unsized fish do not make a count of one class into a count of all.
    qualify bool_or(size_class = 'all') over season or (
        bool_or(size_class = 'unknown') over season and not (
            count(distinct size_class) filter (where is_class) over season = 1
            and sum(estimate) filter (where not is_class) over season < 0.02 * sum(estimate) over season
        )
    )
),

compared as (
    select
        *,
        sum(estimate) filter (where size_class = 'all') over at_place as own_total,
        sum(estimate - filled) filter (where size_class != 'all') over at_place as seen_in_classes,
        coalesce(own_total >= 0.95 * seen_in_classes, bool_or(size_class = 'all') over at_place and (
            own_total is not null or seen_in_classes is null
        )) as does_total_stand
    from placed
    window at_place as (partition by stock, year, method, is_census, place)
)

select * from sites
where size_class != 'all'

union all by name

select
    * exclude (place, own_total, seen_in_classes, does_total_stand) replace ('all' as size_class),
    case when not does_total_stand then format(
        'The count of all sizes ({:,.0f}) is not used, as it is short of its classes ({:,.0f}).',
        own_total, seen_in_classes
    ) end as total_passed_over
from compared
where (part_class = 'all') = does_total_stand

-- One row a census and size class. With counts.add_methods, a year's methods are parts and their sum
-- is the figure, unless two of them counted at one site. `methods` names the counts in a figure.
with sites as (
    select distinct
        stock,
        year,
        method,
        coalesce(nullif({{ name_key('site') }}, ''), method) as place,
        coalesce(nullif(site, ''), 'the ' || method) as place_name,
        site != '' as is_named
    from {{ ref('int_site_counts') }}
    where is_census and is_in_total
),

years as (
    select
        stock,
        year,
        {{ setting('counts.add_methods', 'boolean') }} as adds,
        list_sort(list_distinct(list(method))) as year_methods,
        list(place) as places,
        count(distinct place) = count(distinct (place, method)) as are_apart,
        bool_and(is_named) as are_named,
        {{ each_once("method || if(is_named, ' at ' || place_name, '')", ', ') }} as described,
        adds and are_apart and len(year_methods) > 1 as is_added
    from sites
    inner join {{ ref('int_stock_years') }} using (stock, year)
    group by stock, year, adds
),

-- A part is due if it was counted in half the years or more, and once beside one of this year's.
usual as (
    select
        stock,
        place,
        min(place_name) as place_name,
        list_distinct(flatten(list(places) filter (where are_apart))) as counted_with
    from sites
    inner join (select *, count(*) over (partition by stock) as n_years from years where adds) as added
        using (stock, year)
    group by stock, place, n_years
    having count(distinct year) >= n_years / 2
),

lacking as (
    select
        stock,
        year,
        {{ each_once('place_name', ', ') }} as uncounted
    from years
    inner join usual using (stock)
    where adds and place not in places and list_has_any(counted_with, places)
    group by all
),

counts as (
    select
        stock,
        year,
        size_class,
        method,
        count,
        count - coalesce(filled, 0) as counted,
        se,
        ci_lower,
        ci_upper,
        is_complete,
        note
    from {{ ref('int_season_counts') }}
    where is_census
),

-- Methods that do not class their fish alike can be added only in total.
addends as (
    select
        *,
        unnest(list_distinct([size_class, if({{ total_or_its_classes('stock, year, method') }}, 'all', size_class)]))
            as summed_class,
        list_sort(list(size_class) over (partition by stock, year, method)) as classes
    from counts
    inner join years using (stock, year)
    where is_added
),

sums as (
    select
        stock,
        year,
        summed_class as size_class,
        array_to_string(year_methods, ' + ') as method,
        year_methods as methods,
        {{ sum_if_known('count') }} as count,
        sum(counted) as counted,
        sqrt({{ sum_if_known('se ** 2') }}) as se,
        sum(addends.count) - sqrt({{ sum_if_known('(addends.count - ci_lower) ** 2') }}) as ci_lower,
        sum(addends.count) + sqrt({{ sum_if_known('(ci_upper - addends.count) ** 2') }}) as ci_upper,
        bool_and(is_complete) as is_complete,
        concat_ws(' ', 'It is the sum of ' || described || '.', {{ each_once('note', ' ') }}) as note
    from addends
    group by stock, year, summed_class, year_methods, described
    having
        count(distinct addends.method) = len(year_methods)
        and (summed_class != 'all' or count(distinct classes) > 1 or bool_or(addends.size_class = 'all'))
),

figures as (
    select
        *,
        [method] as methods
    from counts
    union all by name
    select * from sums
)

select
    figures.*,
    not coalesce(is_added, false) or len(methods) > 1 as is_default,
    not is_complete or uncounted is not null as is_minimum,
    case when not adds and are_apart and are_named and len(year_methods) > 1 then described end as apart,
    [
        {
            'level': 'warning', 'code': 'uncounted_part',
            'text': 'It is a minimum, with no count at ' || uncounted || ', which other years add: load it, or 0.'
        },
        {
            'level': 'warning', 'code': 'censuses_not_added',
            'text': case when adds and not are_apart then format(
                'counts.add_methods adds nothing, as two methods counted at one site ({}): load one as an index.',
                described
            ) end
        }
    ] as caveats
from figures
left join years using (stock, year)
left join lacking using (stock, year)

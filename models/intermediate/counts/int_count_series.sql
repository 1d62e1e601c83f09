-- Each season of counts as it was written (a site and a size class), with the series that it belongs to.
-- A name that is counted only where another leaves off, and never beside it, continues that one: it was
-- respelt, left blank, moved or split. Kept apart, each would have the other's days filled in.
with written as (
    select
        stock,
        year,
        method,
        coalesce(site, '') as written_site,
        size_class as written_class,
        any_value(coverage) as coverage,
        list(distinct coalesce(date, {{ stat_week_start('year', 'stat_week') }} + 3))
            filter (where count is not null and stat_week is not null and coverage != 'survey') as days,
        bool_or(date is null and stat_week is not null) as is_weekly,
        coalesce(sum(abs(count)), 0) as fish,
        count(count) as n_counts,
        count(*) filter (where is_index) as n_index,
        count(is_index) as n_told,
        case
            when count(counted_minutes) > count(count) / 2
                then median(counted_minutes) filter (where counted_minutes > 0)
        end as usual_minutes
    from {{ ref('stg_counts') }}
    inner join {{ ref('count_methods') }} on method = code
    group by stock, year, method, written_site, written_class
),

named as (
    select
        *,
        min(written_site) over (partition by stock, {{ place_key('written_site') }}) as site,
        written_class as size_class
    from written
),

series as materialized (
    select
        {{ count_season() }},
        flatten(list(days)) as days,
        bool_or(is_weekly) as is_weekly,
        sum(fish) as fish,
        (sum(sum(n_counts)) over (partition by stock, method, site, size_class), site, size_class) as standing
    from named
    where days is not null
    group by {{ count_season() }}
),

pairs as (
    select
        own.* exclude (days),
        other.site as other_site,
        other.size_class as other_class,
        list_has_any(own.days, other.days) as is_beside,
        bool_or(is_beside) over (
            partition by own.stock, own.method, own.site, own.size_class, other.site, other.size_class
        ) as was_ever_beside,
        greatest(list_min(own.days) - list_max(other.days), list_min(other.days) - list_max(own.days)) as days_apart,
        list_max(own.days || other.days) - list_min(own.days || other.days) + 1 as days_spanned,
        jaro_winkler_similarity(lower(own.site), lower(other.site))
        * jaro_winkler_similarity(own.size_class, other.size_class) as likeness
    from series as own
    inner join series as other using (stock, year, method, is_weekly)
    where own.standing < other.standing and (own.site = other.site or own.size_class = other.size_class)
),

relays as (
    select * from pairs
    where
        not if(site = '', is_beside, was_ever_beside)
        and days_apart <= if(is_weekly, 7, 3)
        and (days_spanned >= 14 or site = '' or likeness >= 0.9)
        -- Size classes are different fish, so only a name like the other's can be the same class.
        and (size_class = other_class or (size_class[1] = other_class[1] and size_class not in ('all', 'unknown')))
),

continued as (
    select * from relays
    anti join (select stock, year, method, site as other_site, size_class as other_class from relays) as passed_on
        using (stock, year, method, other_site, other_class)
    qualify row_number() over (partition by {{ count_season() }} order by likeness desc, other_site, other_class) = 1
),

joined as (
    select
        named.* replace (coalesce(other_site, site) as site, coalesce(other_class, size_class) as size_class),
        other_site is not null as is_continuation,
        likeness
    from named
    left join continued using ({{ count_season() }})
),

-- Days that give `all`, in a season whose other days give classes, are fish that were not sized.
classed as (
    select
        *,
        size_class = 'all' and days is not null and coalesce(not list_has_any(
            flatten(list(days) filter (where size_class = 'all' and days is not null) over place),
            flatten(list(days) filter (where size_class not in ('all', 'unknown') and days is not null) over place)
        ), false) as is_unsized
    from joined
    window place as (partition by stock, year, method, site)
)

select
    stock,
    year,
    method,
    written_site,
    written_class,
    site,
    if(is_unsized, 'unknown', size_class) as size_class,
    coverage,
    usual_minutes,
    -- A season is an index if most of its rows say so. One that does not say is as the site's others are.
    coverage = 'census' and coalesce(
        sum(n_index) over season / nullif(sum(n_told) over season, 0),
        sum(n_index) over all_years / nullif(sum(n_told) over all_years, 0),
        0
    ) < 0.5 as is_census,
    -- A few odd fish, listed on the days that they came, are no series with missed days.
    coalesce(
        sum(fish) over all_years <= 3 * sum(n_counts) over all_years
        and sum(fish) over all_years < 0.02 * sum(fish) over (partition by stock, method),
        false
    ) as is_stray,
    {
        'level': if(likeness >= 0.9 or fish < 0.05 * sum(fish) over season, 'note', 'warning'),
        'code': 'continued_series',
        'text': case
            when is_continuation then format(
                'The counts {} ({:,.0f} fish) fall only where those {} leave off, and are taken to continue them. '
                || 'If they do, give both one name.',
                case
                    when written_class != size_class then 'of class ' || written_class
                    when written_site = '' then 'with no site'
                    else 'at ' || written_site
                end,
                fish,
                case
                    when written_class != size_class then 'of class ' || size_class
                    when site = '' then 'with no site'
                    else 'at ' || site
                end
            )
        end
    } as caveat
from classed
window
    season as (partition by {{ count_season() }}),
    all_years as (partition by stock, method, site, size_class)

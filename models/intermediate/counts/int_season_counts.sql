-- A season's count for each method, summed over its sites. A season that lacks an index site is
-- incomplete, unless its count names no site and so is taken for all of them. The interval stops at
-- the fish that were seen.
with by_site as (
    select * from {{ ref('int_site_counts') }}
),

seasons as (
    select
        stock,
        year,
        method,
        size_class,
        is_census,
        is_survey,
        listed_sites,
        has_stock_total,
        list(lower(site)) as sites,
        count(*) filter (where is_in_total) as n_sites,
        count(*) filter (where not is_in_total) as n_other_sites,
        sum(observed) filter (where is_in_total) as observed,
        sum(estimate) filter (where is_in_total) as count,
        sum(observed) filter (where is_in_total and is_apportioned is not true) as fish_seen,
        sum(variance) filter (where is_in_total) as variance,
        sum(filled) filter (where is_in_total) as filled,
        sum(projected) filter (where is_in_total) as projected,
        bool_and(is_complete or not is_in_total) as are_sites_complete,
        list(note) filter (where is_in_total) as notes,
        list(concat(nullif(site, '') || ': ', note) order by site) filter (where is_in_total and note is not null)
            as site_notes
    from by_site
    group by all
),

-- A weir that moved has not missed its old site: the two must once have been counted together.
index_sites as (
    select
        stock,
        method,
        size_class,
        is_census,
        site,
        list_distinct(flatten(list(seasons.sites) filter (where not seasons.is_survey))) as counted_with
    from by_site
    inner join seasons using (stock, year, method, size_class, is_census)
    where is_index_site
    group by all
),

expected as (
    select
        stock,
        method,
        size_class,
        is_census,
        list({ 'site': site, 'counted_with': counted_with } order by site) as usual_sites
    from index_sites
    group by all
),

checked as (
    select
        *,
        case
            when list_contains(sites, '') then []
            when is_survey and listed_sites is not null then listed_sites
            else [
                usual['site'] for usual in coalesce(usual_sites, [])
                if is_survey or list_has_any(usual['counted_with'], sites)
            ]
        end as due_sites,
        list_filter(due_sites, lambda name: not list_contains(sites, lower(name))) as missing_sites
    from seasons
    left join expected using (stock, method, size_class, is_census)
)

select
    stock,
    year,
    method,
    size_class,
    is_census,
    observed,
    count,
    filled,
    projected,
    are_sites_complete and len(missing_sites) = 0 as is_complete,
    case when is_complete then sqrt({{ at_least_zero('variance') }}) end as se,
    case
        when se is not null then greatest({{ normal_limit('count', 'se', '-') }}, least(coalesce(fish_seen, 0), count))
    end as ci_lower,
    {{ normal_limit('count', 'se', '+') }} as ci_upper,
    cast(n_sites as integer) as n_sites,
    cast(len(missing_sites) as integer) as n_sites_missed,
    nullif(concat_ws(
        ' ',
        case when n_sites > 1 then 'It is the sum of ' || n_sites || ' sites.' end,
        case
            when n_sites_missed > 0
                then 'It is incomplete, with no count at ' || array_to_string(missing_sites[:5], ', ')
                    || if(n_sites_missed > 5, ' and ' || (n_sites_missed - 5) || ' more.', '.')
        end,
        case
            when n_other_sites > 0 and has_stock_total then 'A count that names no site stands in place of the sites.'
            when n_other_sites > 0 then 'Sites outside the index (' || n_other_sites || ') are left out.'
        end,
        if(n_sites > 1, array_to_string(site_notes[:5], ' '), notes[1])
    ), '') as note
from checked

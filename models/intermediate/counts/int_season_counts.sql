-- A season's count for each method, summed over its sites. A season that lacks an index site is
-- incomplete, unless its count names no site and so is taken for all of them.
with sites as (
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
        list(lower(site)) as sites,
        count(*) filter (where is_in_total) as n_sites,
        count(*) filter (where not is_in_total) as n_other_sites,
        sum(observed) filter (where is_in_total) as observed,
        sum(estimate) filter (where is_in_total) as count,
        sum(variance) as variance,
        sum(filled) as filled,
        bool_and(is_complete) as are_sites_complete,
        list(note order by site) filter (where note is not null) as notes,
        list(concat(nullif(site, '') || ': ', note) order by site) filter (where note is not null) as site_notes
    from sites
    group by all
),

index_sites as (
    select
        stock,
        method,
        size_class,
        is_census,
        min(site) as site
    from sites
    where is_index_site and (listed_sites is null or not is_survey)
    group by stock, method, size_class, is_census, lower(site)
),

-- A weir that moved has not missed its old site: two sites must once have been counted together.
companions as (
    select
        stock,
        method,
        size_class,
        is_census,
        lower(sites.site) as name,
        list_distinct(flatten(list(seasons.sites))) as counted_with
    from sites
    inner join seasons using (stock, year, method, size_class, is_census)
    where not sites.is_survey and is_index_site
    group by all
),

expected as (
    select
        stock,
        method,
        size_class,
        is_census,
        list({ 'site': site, 'counted_with': counted_with } order by site) as usual_sites
    from (select *, lower(site) as name from index_sites)
    left join companions using (stock, method, size_class, is_census, name)
    group by all
),

checked as (
    select
        *,
        if(list_contains(sites, ''), [], list_filter(
            case
                when is_survey and listed_sites is not null then listed_sites
                else list_transform(
                    list_filter(
                        coalesce(usual_sites, []),
                        lambda usual: is_survey or list_has_any(usual['counted_with'], sites)
                    ),
                    lambda usual: usual['site']
                )
            end,
            lambda name: not list_contains(sites, lower(name))
        )) as missing_sites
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
    are_sites_complete and len(missing_sites) = 0 as is_complete,
    case when is_complete then sqrt({{ at_least_zero('variance') }}) end as se,
    {{ normal_limit('count', 'se', '-') }} as ci_lower,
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
        case when n_other_sites > 0 then 'Sites outside the index (' || n_other_sites || ') are left out.' end,
        array_to_string(if(n_sites > 1, site_notes, notes), ' ')
    ), '') as note
from checked

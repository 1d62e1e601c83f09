-- For each season's figure, the sites that it lacks, and those that it adds though most years do not.
-- A survey is due at every index site. Any other count is due at a site that holds 1% of the fish, has
-- run beside one of this season's, and is usual, was counted in the years on each side, or gives
-- another class this season. So a weir that moved has not missed its old site.
with parts as (
    select * from {{ ref('int_season_parts') }}
),

seasons as materialized (
    select
        {{ count_figure() }},
        bool_or(is_survey) as is_survey,
        any_value(listed_sites) as listed_sites,
        list(distinct site) as sites,
        bool_or(site = '' or is_total) as is_of_all_sites,
        sum(abs(estimate)) as fish
    from parts
    group by {{ count_figure() }}
),

known_sites as (
    select
        stock,
        method,
        size_class,
        is_census,
        site,
        bool_or(is_index_site) as is_usual,
        list(distinct year) as years,
        list_distinct(flatten(list(sites) filter (where not seasons.is_survey))) as counted_with,
        coalesce(sum(abs(estimate)) / nullif(sum(fish), 0), 1) as share
    from parts
    inner join seasons using ({{ count_figure() }})
    where is_place
    group by stock, method, size_class, is_census, site
),

due as (
    select {{ count_figure() }}, site, sites
    from seasons
    inner join known_sites using (stock, method, size_class, is_census)
    where not is_of_all_sites and if(
        is_survey,
        is_usual and listed_sites is null,
        share >= 0.01 and list_has_any(counted_with, sites)
        and (is_usual or list_has_all(years, [year - 1, year + 1]))
    )

    union all

    select {{ count_figure() }}, unnest(listed_sites) as site, sites
    from seasons
    where is_survey and not is_of_all_sites

    union all

    select stock, year, method, seasons.size_class, is_census, site, sites
    from seasons
    inner join parts using (stock, year, method, is_census)
    where not seasons.is_survey and not is_of_all_sites and is_place and seasons.size_class not in ('all', 'unknown')
    qualify least(fish, abs(estimate)) >= 0.05 * max(fish) over (partition by stock, year, method, is_census)
),

missing as (
    select
        {{ count_figure() }},
        list(distinct site order by site) as missing_sites
    from due
    where
        not list_contains(sites, site)
        and not list_contains([{{ place_key('name') }} for name in sites], {{ place_key('site') }})
    group by all
),

extra as (
    select
        {{ count_figure() }},
        list(site order by site) filter (where not is_usual) as extra_sites
    from seasons
    inner join known_sites using (stock, method, size_class, is_census)
    where not is_survey and list_contains(years, year) and (is_usual or share >= 0.1)
    group by {{ count_figure() }}
    having bool_or(is_usual) and not bool_and(is_usual)
)

select * from missing
full join extra using ({{ count_figure() }})

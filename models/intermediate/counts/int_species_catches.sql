-- Each stock's share of each day's catch, at each sonar site that the catch serves. A catch at a
-- sonar's site serves that site, and any other serves them all. All of a season's catches together
-- are one more, dated after every day. A catch with a blank for any species has no shares.
with sonar_sites as (
    select
        stock as counted_as,
        year,
        list(distinct site) as sites
    from {{ ref('int_count_series') }}
    inner join {{ ref('int_count_rules') }} using (stock, year)
    where method = 'sonar' and apportions
    group by all
),

placed as (
    select
        samples.* exclude (site),
        list_filter(sites, lambda name: name != '' and {{ place_key('name') }} = {{ place_key('samples.site') }})
            as own_sites,
        unnest(if(len(own_sites) > 0, own_sites, sites)) as site,
        coalesce(own_sites[1], list_min(sites)) as visual_site,
        count(catch) over one_set = count(*) over one_set as is_whole
    from {{ ref('stg_species_samples') }} as samples
    inner join sonar_sites using (counted_as, year)
    window one_set as (partition by counted_as, year, date, samples.site)
),

samples as (
    select * from placed
    union all
    select * replace (cast('infinity' as date) as date, null as visual_count) from placed
),

catches as (
    select
        counted_as,
        year,
        site,
        date,
        nullif(sum(catch) filter (where is_whole), 0) as sample_size,
        bool_or(not is_whole and catch is not null) as has_blank,
        concat_ws(' ', 'species sample', counted_as, year, date, max(own_sites[1])) as sample_name
    from samples
    group by counted_as, year, site, date
),

by_stock as (
    select
        counted_as,
        year,
        site,
        date,
        stock,
        true as is_listed,
        sum(catch) filter (where is_whole) as catch,
        sum(visual_count) filter (where site = visual_site) as visual_count
    from samples
    group by all
)

select
    counted_as,
    year,
    site,
    date as sample_date,
    stock,
    sample_name,
    sample_size,
    has_blank,
    coalesce(is_listed, false) as is_listed,
    coalesce(catch, 0) / sample_size as share,
    visual_count
from catches
inner join (select distinct counted_as, year, site, stock from by_stock) as stocks using (counted_as, year, site)
left join by_stock using (counted_as, year, site, date, stock)

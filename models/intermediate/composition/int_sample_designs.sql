-- The ways to read each sample: weighted by whatever it shares with its source, and pooled. It is weighted
-- by size, or by site, unless only a few stray fish have one, and by week if most of its fish and most of
-- the source's are dated.
with samples as (
    select
        {{ sample_key() }},
        {{ each_once("nullif(kind, 'compositions')", ', ') }} as samples,
        sum(n_fish) as n_sampled,
        sum(if(is_sized, n_fish, 0)) as n_sized,
        sum(if(site_key is null, 0, n_fish)) as n_sited,
        sum(if(stat_week is null, 0, n_fish)) as n_dated,
        count(distinct site_key) as n_sites
    from {{ ref('int_sample_tallies') }}
    where is_telling
    group by all
),

published as (
    select
        {{ sample_key() }},
        bool_and(is_counted) as is_counted,
        sum(n_fish * coverage) / sum(n_fish) as coverage
    from {{ ref('int_published_samples') }}
    group by all
),

parts as (
    select
        stock,
        year,
        source,
        fishery,
        {{ sum_if_known('n_fish') }} as total
    from {{ ref('int_source_parts') }}
    group by all
),

passage as (
    select
        stock,
        year,
        source,
        fishery,
        sum(if(size_class = 'all', 0, n_fish)) > sum(n_fish) / 2 as has_sizes,
        sum(if(stat_week is null, 0, n_fish)) / sum(n_fish) as dated_share
    from {{ ref('int_source_passage') }}
    group by all
),

weighted as (
    select
        {{ sample_key() }},
        samples,
        coalesce(published.is_counted, true) as is_counted,
        coalesce(published.coverage, 1) as coverage,
        coalesce({{ setting('composition.min_week_sample', 'double') }}, 2) as min_week_sample,
        coalesce(total > 0 and n_sized > 0 and not {{ is_stray('n_sized', 'n_sampled') }}, false) as by_size,
        coalesce(total > 0 and (has_sizes or not by_size), false) as has_passage,
        has_passage and n_sites > 1 and not {{ is_stray('n_sited', 'n_sampled') }} as by_site,
        has_passage
        and n_dated > n_sampled / 2
        and coalesce(dated_share > if(by_site, 0, 0.5), false)
        and coalesce({{ setting('composition.by_week', 'boolean') }}, true) as by_week
    from samples
    left join published using ({{ sample_key() }})
    left join parts using (stock, year, source, fishery)
    left join passage using (stock, year, source, fishery)
    left join {{ ref('int_stock_years') }} using (stock, year)
),

designs as (
    select
        *,
        true as is_best
    from weighted
    union all
    select
        * replace (false as by_size, false as by_site, false as by_week),
        false as is_best
    from weighted
    where (by_size or by_site or by_week) and record = 'fish'
)

select
    row_number() over (order by {{ sample_key() }}, is_best) as design_id,
    * exclude (has_passage),
    by_size or by_site or by_week as is_weighted,
    case
        when record != 'fish' then record
        when not is_weighted then 'pooled'
        when by_size and by_site and by_week then 'by_size_site_and_week'
        else 'by_' || concat_ws(
            '_and_', if(by_size, 'size', null), if(by_site, 'site', null), if(by_week, 'week', null)
        )
    end as method
from designs

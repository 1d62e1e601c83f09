-- The strata of each mixed harvest (fishery, site, size class and week), with their harvest and
-- classified fish. One that has a sample is part of a `pool`: the finest division that the harvest
-- and its fish both support.
with fisheries as (
    select * from {{ ref('int_mixed_fisheries') }}
    where divided != 'whole'
),

harvests as (
    select
        stock,
        year,
        fishery,
        site,
        site_key,
        case when size_class not in ('all', 'unknown') then size_class end as size_class,
        stat_week,
        harvest,
        coalesce(se, 0) ** 2 as variance
    from {{ ref('int_harvest_rows') }}
    semi join fisheries using (stock, year, fishery)
),

-- Where all the harvest is of one site or class, so is a fish that names none.
only_labels as (
    select
        stock,
        year,
        fishery,
        {% for label in ['site_key', 'size_class'] %}
            if(count({{ label }}) = count(*) and count(distinct {{ label }}) = 1, min({{ label }}), null)
                as only_{{ label }},
        {% endfor %}
    from harvests
    where harvest is distinct from 0
    group by stock, year, fishery
),

entries as (
    select
        *,
        true as is_harvest
    from harvests
    union all by name
    select
        stock,
        year,
        fisheries.fishery,
        coalesce(nullif({{ name_key('site') }}, ''), only_site_key) as site_key,
        if(size_class in ('all', 'unknown'), only_size_class, size_class) as size_class,
        stat_week,
        0 as harvest,
        0 as variance,
        { 'origin': origin, 'n_fish': n_fish, 'has_blank': has_blank } as tally,
        false as is_harvest
    from fisheries
    left join only_labels using (stock, year, fishery)
    inner join (select * exclude (fishery) from {{ ref('int_origin_tallies') }}) as tallies using (stock, year)
    where list_contains(sample_keys, sample_key)
),

cells as (
    select
        stock,
        year,
        fishery,
        site_key,
        size_class,
        stat_week,
        any_value(site) as site,
        {{ sum_if_known('harvest') }} as harvest,
        sum(variance) as variance,
        bool_or(is_harvest) as is_harvest,
        bool_or(harvest is distinct from 0) as is_fished,
        list(tally) filter (where not is_harvest) as tallies,
        coalesce(sum(tally['n_fish']) filter (where tally['origin'] is not null), 0) as n_fish
    from entries
    group by stock, year, fishery, site_key, size_class, stat_week
),

rules as (
    select
        stock,
        year,
        fishery,
        divided,
        divided = 'sampled' as is_sampled,
        {{ setting('composition.min_week_sample', 'double') }} as min_sample,
        {{ setting('composition.by_week', 'boolean') }} as allows_weeks
    from fisheries
    inner join {{ ref('int_stock_years') }} using (stock, year)
),

strata as (
    select
        *,
        {{ season_week('stock, year') }} as season_week
    from cells
    inner join rules using (stock, year, fishery)
),

by_site as (
    {{ divided_by('strata', 'site', 'site_key', 'stock, year, fishery') }}
),

by_size as (
    {{ divided_by('by_site', 'size', 'size_class', 'stock, year, fishery, pool_site') }}
),

by_week as (
    {{ divided_by('by_size', 'week', 'stat_week', 'stock, year, fishery, pool_site, pool_size', 'allows_weeks') }}
)

select
    * exclude (min_sample),
    row_number() over (partition by stock, year order by fishery, site_key, size_class, stat_week) as stratum,
    case
        when is_sampled
            then dense_rank() over (partition by stock, year order by fishery, pool_site, pool_size, pool_week)
    end as pool
from by_week

-- One row a year, size class and `section` of the settings that names fisheries above its site: the
-- marking site, or the counting site. Of a mixed harvest it is the stock's share. Harvest that was not
-- loaded by size is divided as its sampled fish are. A missing harvest is never zero.
with sites (section, site) as (
    values ('mark_recapture', 'the marking site'), ('counts', 'the counting site')
),

named as (
    select
        stock,
        year,
        section,
        site,
        unnest(if(
            section = 'counts',
            {{ setting('counts.harvest_above', 'varchar[]') }},
            {{ setting('mark_recapture.harvest_above', 'varchar[]') }}
        )) as fishery
    from {{ ref('int_stock_years') }}
    cross join sites
),

fisheries as (
    select
        * exclude (fishery),
        {{ name_key('fishery') }} as fishery_key,
        min(fishery) as fishery
    from named
    group by all
),

classes as (
    {% for model in ['int_size_classes', 'int_tag_estimates', 'int_loaded_totals', 'int_census_figures'] %}
        select
            stock,
            year,
            size_class
        from {{ ref(model) }}
        union
    {% endfor %}
    select
        stock,
        year,
        'all' as size_class
    from fisheries
),

harvests as (
    select
        *,
        {{ name_key('fishery') }} as fishery_key
    from {{ ref('int_harvest') }}
    semi join fisheries using (stock)
),

caught as (
    select
        stock,
        year,
        fishery_key,
        size_class as loaded_class,
        {{ sum_if_known('harvest') }} as harvest,
        greatest(sum(variance), 0) as variance
    from harvests
    group by all
    union all
    select
        stock,
        year,
        fishery_key,
        'all' as loaded_class,
        0 as harvest,
        0 as variance
    from {{ ref('int_unopened_fisheries') }}
),

-- Well outside the years that it has harvest for, a fishery is taken to be closed.
spans as (
    select
        stock,
        fishery_key,
        min(year) - 1 as opens,
        max(year) + 1 as closes
    from caught
    group by all
),

-- The settings may have meant a mixture's fishery, which has a longer name in this stock's harvest.
namesakes as (
    select
        stock,
        year,
        section,
        {{ each_once('shares.fishery', ', ') }} as namesakes
    from harvests as shares
    anti join fisheries using (stock, year, fishery_key)
    inner join fisheries as meant using (stock, year)
    where apportioned_from != stock and meant.fishery in string_split(lower(shares.fishery), ': ')
    group by all
),

-- A mixture's fish count for the stock that they were classified to, in that stock's size classes.
measured as (
    select
        stock,
        year,
        kind,
        {{ name_key('fishery') }} as fishery_key,
        false as is_classified,
        -- A fish that is shorter than every class is still one of the sample.
        if(size_class = 'unknown' and length_mef_mm is not null, 'shorter', size_class) as size_class,
        n_fish
    from {{ ref('int_fish') }}
    where
        source = 'harvest' and not coalesce(is_previously_sampled, false)
        and (kind = 'asl' or (kind = 'inspections' and not is_marked))
    union all
    select
        fish.credited_stock as stock,
        fish.year,
        fish.kind,
        {{ name_key(credited_fishery('fish.stock', 'credited_stock', 'fishery')) }} as fishery_key,
        true as is_classified,
        coalesce(nullif(own.size_class, 'all'), fish.size_class) as size_class,
        fish.n_fish
    from {{ ref('int_classified_fish') }} as fish
    left join {{ ref('int_size_classes') }} as own
        on
            fish.credited_stock = own.stock
            and fish.stock != own.stock
            and fish.year = own.year
            and fish.length_mef_mm >= own.from_mm
            and fish.length_mef_mm < own.below_mm
),

-- A fishery is divided by its own sample, else by all those from above the site or of no fishery.
offered as (
    select
        fisheries.stock,
        fisheries.year,
        fisheries.section,
        fisheries.fishery_key,
        measured.size_class,
        measured.is_classified,
        measured.kind,
        unnest(if(measured.fishery_key = fisheries.fishery_key, [true, false], [false])) as is_own,
        measured.n_fish
    from (
        select
            *,
            list(fishery_key) over (partition by stock, year, section) as fishery_keys
        from fisheries
    ) as fisheries
    inner join measured using (stock, year)
    where
        n_fish > 0 and size_class not in ('all', 'unknown')
        and if(
            is_classified,
            measured.fishery_key = fisheries.fishery_key,
            coalesce(measured.fishery_key in fishery_keys, true)
        )
),

samples as (
    select
        stock,
        year,
        section,
        fishery_key,
        sum(n_fish) as n_sampled,
        map(list(size_class), list(n_fish)) as by_class
    from (
        select
            * exclude (n_fish),
            sum(n_fish) as n_fish
        from offered
        group by all
    )
    group by stock, year, section, fishery_key, is_classified, is_own, kind
    -- A few stray fish do not displace a sample.
    qualify row_number() over (
        partition by stock, year, section, fishery_key
        order by n_sampled < 10, is_classified desc, is_own desc, kind
    ) = 1
),

parts as (
    select
        *,
        size_class not in ('all', 'unknown') and loaded_class in ('all', 'unknown') and harvest > 0 as is_divided,
        coalesce(year between opens and closes, true) as is_due,
        case
            when size_class = 'unknown' then 0
            -- With no sample, a fishery's unsized fish are divided as the rest of its harvest is.
            when is_divided then coalesce(
                coalesce(by_class[size_class], 0) / n_sampled,
                sum(if(loaded_class = size_class, harvest, 0)) over one_fishery
                / nullif(sum(harvest) filter (where loaded_class not in ('all', 'unknown')) over one_fishery, 0)
            )
            when size_class in ('all', loaded_class) or loaded_class in ('all', 'unknown') then 1
            else 0
        end as share,
        if(share = 0 or loaded_class is null, 0, harvest * share) as taken
    from classes
    inner join fisheries using (stock, year)
    left join caught using (stock, year, fishery_key)
    left join samples using (stock, year, section, fishery_key)
    left join spans using (stock, fishery_key)
    window one_fishery as (partition by stock, year, section, size_class, fishery_key)
),

totals as (
    select
        stock,
        year,
        section,
        site,
        size_class,
        count(loaded_class) > 0 as is_loaded,
        case when is_loaded then {{ sum_if_known('taken') }} end as taken,
        coalesce(sum(variance * share ** 2), 0) as variance,
        list({
            'input': concat_ws(' ', 'harvest', year, fishery_key, loaded_class),
            'error': -share * sqrt(parts.variance),
            'harvest_error': sqrt(parts.variance)
        }) filter (where share * parts.variance > 0) as errors,
        {{ each_once('fishery', ', ') }} as fisheries,
        min(fishery) filter (where parts.taken is null and harvest is null) as unknown_fishery,
        {{ each_once('if(is_due and loaded_class is null, fishery, null)', ', ') }} as unloaded,
        {{ each_once('if(is_divided and n_sampled < 20, fishery, null)', ', ') }} as thinly_sampled
    from parts
    group by stock, year, section, site, size_class
)

select
    stock,
    year,
    section,
    site,
    size_class,
    taken as harvest,
    variance,
    errors,
    [
        {
            'level': if(taken is null, 'warning', 'note'),
            'code': if(taken is null, 'unknown_harvest_above', 'harvest_above'),
            'text': case
                when not is_loaded then format(
                    'The harvest above {} is not loaded for this year: load {}, as 0 if none was taken.',
                    site, fisheries
                )
                when unknown_fishery is not null
                    then format('The harvest of {}, above {}, is unknown for this year.', unknown_fishery, site)
                when taken is null then format('The harvest above {} is not by size, and has no length sample.', site)
                else format(
                    'It is the inriver run less a harvest of {:.0f}{} above {}.',
                    taken, if(size_class = 'all', '', ' ' || size_class || ' fish'), site
                )
            end
        },
        {
            'level': 'warning', 'code': 'unloaded_harvest_above',
            'text': case when taken is not null then format(
                'No harvest is loaded for {}, above {}, so none comes off: load 0 if none was taken.', unloaded, site
            ) end
        },
        {
            'level': 'warning', 'code': 'thin_harvest_sample',
            'text': format(
                'Fewer than 20 fish divide the harvest of {}, above {}, by size: load it by size class.',
                thinly_sampled, site
            )
        },
        {
            'level': 'warning', 'code': 'mixture_not_named',
            'text': format(
                'Its share of {} is not taken off unless {}.harvest_above has that whole name.', namesakes, section
            )
        }
    ] as caveats
from totals
left join namesakes using (stock, year, section)

-- The caveats of each stock's harvest. Those of a mixture go to every stock that shares it. Where
-- origins move no fish to another stock, doubts about them are only notes.
with harvests as (
    select * from {{ ref('int_harvest_rows') }}
),

blanks as (
    select
        stock,
        year,
        fishery,
        [{
            'level': 'warning', 'code': 'unknown_harvest',
            'text': format(
                'A figure of {} of {} is blank or unreadable{}, so the year''s harvest is unknown. '
                || 'Load it, or 0 if no fish were taken.',
                {{ the_harvest() }}, stock,
                coalesce(' (' || nullif(concat_ws(
                    '; ', {{ listed('week', 'list(stat_week)') }}, {{ listed('site', 'list(site)') }}
                ), '') || ')', '')
            )
        }] as caveats
    from harvests
    where harvest is null
    group by stock, year, fishery
),

spellings as (
    select
        stock,
        year,
        fishery,
        loaded_fishery,
        list(distinct load_id) as loads,
        list(distinct (site_key, size_class, age, stat_week)) as places,
        list_sort(list(harvest)) as figures
    from harvests
    where harvest > 0
    group by all
),

respelt as (
    select
        stock,
        year,
        fishery,
        [{
            'level': 'note', 'code': 'respelt_fishery',
            'text': format('The fishery "{}" is taken to be {}.', loaded_fishery, fishery)
        }] as caveats
    from spellings
    where loaded_fishery != fishery
),

-- A file that is loaded again under another name for its fishery adds to the first.
repeated as (
    select
        stock,
        year,
        own.fishery,
        [{
            'level': 'warning', 'code': 'repeated_harvest',
            'text': format(
                'The fisheries "{}" and "{}" of {} look like the same fish, and both are added. If so, undo one load.',
                own.loaded_fishery, other.loaded_fishery, stock
            )
        }] as caveats
    from spellings as own
    inner join spellings as other using (stock, year)
    where
        own.loaded_fishery < other.loaded_fishery and not list_has_any(own.loads, other.loads)
        and if(
            own.fishery = other.fishery,
            list_has_any(own.places, other.places),
            own.figures = other.figures and len(list_distinct(own.figures)) >= 3
        )
),

-- So does a stock's share of a mixed harvest that is loaded under its own name as well.
repeated_shares as (
    select
        stock,
        year,
        [{
            'level': 'warning', 'code': 'repeated_harvest',
            'text': format(
                'The harvest "{}" of {:,.0f} fish looks like this stock''s share of "{}", and both are added. '
                || 'If so, undo its load.', own.fishery, own.harvest, share.fishery
            )
        }] as caveats
    from {{ ref('annual_harvest') }} as own
    inner join {{ ref('annual_harvest') }} as share using (stock, year)
    where
        own.apportioned_from is null and share.apportioned_from is not null and own.harvest >= 100
        and abs(own.harvest - share.harvest)
        <= if(ends_with({{ name_key('share.fishery') }}, {{ name_key('own.fishery') }}), 0.05 * own.harvest, 0.5)
),

unmixed as (
    select
        stock,
        null as year,
        [{
            'level': 'note', 'code': 'unused_setting',
            'text': format(
                'composition.unmixed_fisheries lists {}, which has no harvest. Check its spelling.', fishery_key
            )
        }] as caveats
    from (
        select
            stock,
            unnest({{ setting('composition.unmixed_fisheries', 'varchar[]') }}) as fishery_key
        from {{ ref('int_stock_years') }}
    )
    anti join harvests using (stock, fishery_key)
),

loaded as (
    select * from blanks
    union all by name
    select * from respelt
    union all by name
    select * from repeated
    union all by name
    select * from {{ ref('int_harvest_gaps') }}
),

sharers as (
    select
        stock,
        list_distinct(list_append(list(credited_stock), stock)) as stocks,
        bool_or(credited_stock is distinct from stock) as is_shared
    from {{ ref('int_origin_tallies') }}
    where origin is not null
    group by stock
),

credited as (
    select
        stock,
        year,
        caveats
    from loaded
    union all
    select
        credited_stock as stock,
        year,
        caveats
    from loaded
    inner join {{ ref('int_fishery_origins') }} using (stock, year, fishery)
    where credited_stock != stock
    union all
    select
        unnest(if(credited_stock is null, coalesce(stocks, [stock]), [credited_stock])) as stock,
        year,
        if(
            is_shared is false and credited_stock is null,
            [{ 'level': 'note', 'code': caveat['code'], 'text': caveat['text'] } for caveat in caveats],
            caveats
        ) as caveats
    from {{ ref('int_mixed_harvest_caveats') }}
    left join sharers using (stock)
    union all
    select * from repeated_shares
    union all
    select * from unmixed
)

select distinct * from ({{ caveat_rows('credited', 'harvest') }})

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
    select * from {{ ref('int_repeated_harvests') }}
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
    select * from unmixed
)

select distinct * from ({{ caveat_rows('credited', 'harvest') }})

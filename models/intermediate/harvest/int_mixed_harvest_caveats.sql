-- The caveats of a mixture's fisheries, origins and settings. One with a `credited_stock` bears on
-- that stock alone, and any other on all that share the mixture.
with fisheries as (
    select * from {{ ref('int_mixed_fisheries') }}
),

tallies as (
    select * from {{ ref('int_origin_tallies') }}
),

origins as (
    select * from {{ ref('int_fishery_origins') }}
),

unsampled as (
    select
        stock,
        year,
        credited_stock,
        [{
            'level': 'warning', 'code': 'unsampled_harvest',
            'text': format(
                'No classified fish speak for the harvest of {} ({}), so this stock''s share of it is unknown. '
                || 'Load a sample that names the fishery as the harvest does.',
                stock, {{ each_once('fishery', ', ') }}
            )
        }] as caveats
    from origins
    inner join fisheries using (stock, year, fishery)
    where
        divided = 'unknown' and harvest is distinct from 0
        and (credited_stock != stock or (credited_stock = stock and is_river and is_shared))
    group by stock, year, credited_stock
),

misnamed as (
    select
        stock,
        year,
        credited_stock,
        [
            {
                'level': 'warning', 'code': 'missing_origin',
                'text': case when bool_or(is_missing) then format(
                    'The classified fish of {} ({}) never name this stock, so its share is unknown. '
                    || 'Map {} to it in composition.origins, or load a tally of 0 if it was looked for and absent.',
                    stock, {{ each_once('if(is_missing, fishery, null)', ', ') }},
                    coalesce('"' || min(lookalike) || '"', 'any new label')
                ) end
            },
            {
                'level': if(sum(n_lookalike) > 0.05 * sum(n_origin), 'warning', 'note'), 'code': 'respelt_origin',
                'text': case when not bool_or(is_missing) then format(
                    'Classified fish of {} ({:,.0f}) have the origin "{}", which is not credited to this stock. '
                    || 'If it is another spelling, map it in composition.origins.',
                    stock, sum(n_lookalike), min(lookalike)
                ) end
            }
        ] as caveats
    from origins
    where is_missing or lookalike is not null
    group by stock, year, credited_stock
),

lost as (
    select
        stock,
        year,
        [{
            'level': 'warning', 'code': 'lost_origin',
            'text': format(
                'The classified fish of {} ({}) never name {}, which is common in other years, so the other shares '
                || 'may be too high. Load its fish, or a tally of 0 if it was looked for and absent.',
                stock, {{ each_once('fishery', ', ') }}, {{ each_once('origin', ' or ') }}
            )
        }] as caveats
    from origins
    where is_lost
    group by stock, year
),

designs as (
    select
        stock,
        year,
        [
            {
                'level': if(sum(harvest) filter (where divided = 'whole') > 0.05 * sum(harvest), 'warning', 'note'),
                'code': 'undivided_harvest',
                'text': format(
                    'The harvest of {0} in {1} was never sampled for origin, and is all credited to {0}. '
                    || 'Load a sample, or list it in composition.unmixed_fisheries if it takes no other stock.',
                    stock, {{ each_once("if(divided = 'whole' and is_shared, fishery, null)", ', ') }}
                )
            },
            {
                'level': 'note', 'code': 'shared_sample',
                'text': format(
                    'Classified fish of {} that name no fishery divide the harvest of {}.',
                    stock, {{ each_once('if(has_loose_sample and n_fisheries > 1, fishery, null)', ', ') }}
                )
            },
            {
                'level': 'note', 'code': 'unused_rows',
                'text': case when count(aged.stock) > 0 then format(
                    'The ages on the harvest rows of {} are those of the mixture, and are not used for its shares.',
                    stock
                ) end
            }
        ] as caveats
    from (select *, count(*) over (partition by stock, year) as n_fisheries from fisheries) as fisheries
    left join (
        select distinct stock, year, fishery, 'sampled' as divided from {{ ref('int_harvest_rows') }}
        where age is not null
    ) as aged using (stock, year, fishery, divided)
    group by stock, year
),

used as (
    select distinct
        stock,
        year,
        unnest(sample_keys) as sample_key,
        true as is_used
    from fisheries
),

unused as (
    select
        stock,
        year,
        sum(n_fish) filter (where is_unused) as n_unused,
        [
            {
                'level': if(n_unused >= greatest(10, 0.05 * sum(n_fish)), 'warning', 'note'), 'code': 'unused_rows',
                'text': format(
                    'Classified fish of {} ({:,.0f}) divide no harvest: none is loaded under their fishery ({}). '
                    || 'Load that harvest, or name the fishery as the harvest does.',
                    stock, nullif(n_unused, 0),
                    {{ each_once("if(is_unused, coalesce(fishery, 'blank'), null)", ', ') }}
                )
            },
            {
                'level': 'note', 'code': 'unused_rows',
                'text': format(
                    'Too few of the fish sampled from {} have an origin ({:,.0f}) to divide its harvest.',
                    stock, sum(n_fish) filter (where is_stray and label is not null)
                )
            }
        ] as caveats
    from (
        select
            *,
            origin is not null and is_used is null as is_unused
        from tallies
        left join used using (stock, year, sample_key)
    )
    group by stock, year
),

-- An origin on a fish that is not said to be harvested divides nothing.
sourceless as (
    select
        stock,
        year,
        [{
            'level': if(stock in ({{ rivers() }}), 'note', 'warning'),
            'code': 'unused_rows',
            'text': format(
                'Fish of {} have an origin, but their source is not harvest, so they do not divide its harvest. '
                || 'If they were sampled from it, load them with source=harvest.',
                stock
            )
        }] as caveats
    from {{ ref('stg_asl') }}
    semi join {{ ref('int_harvest_rows') }} using (stock, year)
    anti join tallies using (stock, year)
    where origin is not null
    group by stock, year
),

mapped as (
    select
        stock,
        year,
        unnest(map_keys({{ setting('composition.origins', 'map(varchar, varchar)') }})) as label_key,
        unnest(map_values({{ setting('composition.origins', 'map(varchar, varchar)') }})) as target
    from {{ ref('int_stock_years') }}
    semi join {{ ref('int_harvest_rows') }} using (stock, year)
),

credited as (
    select
        stock,
        list(distinct label_key) as label_keys,
        coalesce(list(distinct label_key) filter (where origin is not null and not is_loaded_stock), [])
            as unloaded_keys,
        list(distinct origin) as origins
    from tallies
    group by all
),

-- A loaded stock that the settings seem to mean, and that is credited with nothing, has lost its share.
settings as (
    select
        mapped.stock,
        mapped.year,
        coalesce(min(meant.stock), mapped.stock) as credited_stock,
        [{
            'level': if(count(meant.stock) > 0, 'warning', 'note'), 'code': 'unused_setting',
            'text': format(
                'composition.origins of {} maps "{}" to {}, but {}. Check its spelling.',
                mapped.stock, label_key, target,
                if(label_key in label_keys, 'no such stock is loaded', 'no fish of its harvest has that origin')
            )
        }] as caveats
    from mapped
    left join credited using (stock)
    left join {{ ref('int_stocks') }} as meant
        on
            damerau_levenshtein({{ name_key('meant.stock') }}, {{ name_key('target') }})
            <= if(label_key in unloaded_keys, 1, 0)
            and not coalesce(meant.stock in origins, false)
    where coalesce(not list_contains(label_keys, label_key) or label_key in unloaded_keys, true)
    group by mapped.stock, mapped.year, label_key, target, label_keys
)

select * from unsampled
union all by name
select * from misnamed
union all by name
select * from lost
union all by name
select * from designs
union all by name
select * exclude (n_unused) from unused
union all by name
select * from sourceless
union all by name
select * from settings
union all by name
select * from {{ ref('int_harvest_sample_caveats') }}

-- The caveats of the dropout rate and of the spawning distribution, with the rows and settings that reach
-- neither. Doubts about a rate that the settings overrule are kept from the abundance estimate.
with dropouts as (
    select
        stock,
        year,
        if(is_overruled, 'overruled_dropout', 'dropout') as figure,
        [{
            'level': 'note',
            'code': 'dropout_rate',
            'text': format(
                'Radio tags give a dropout rate of {:.1f}%: {} of {} located fish never passed the border. ',
                100 * rate, dropped, tagged
            ) || if(
                is_overruled, 'The rate in mark_recapture.dropout is applied in its place.',
                'It is applied to the year''s marks.'
            )
        }] || caveats as caveats
    from {{ ref('int_dropouts') }}
),

records as (
    select
        stock,
        year,
        count(*) filter (where status in ('unknown_tag', 'not_at_large', 'ambiguous_tag')) as n_unmatched,
        count(*) as n_records,
        bool_or(figure is not null) as has_tags,
        [{
            'level': if(has_tags, 'note', 'warning'),
            'code': 'unused_rows',
            'text': case when n_unmatched > 0 then format(
                '{} of {} detections are of no one tagged fish, and are not used. ', n_unmatched, n_records
            ) || if(
                has_tags, 'They may be noise, test tags or another study''s.',
                'No deployments are loaded for the year, so it has no dropout rate.'
            ) end
        }] as caveats
    from {{ ref('detections') }}
    left join (select stock, year, figure from dropouts) as tagged using (stock, year)
    group by stock, year
),

overrides as (
    select
        stock,
        year,
        [{
            'level': 'note',
            'code': 'unused_rows',
            'text': format('Fate overrides ({}) are not used: no deployments are loaded for the year.', count(*))
        }] as caveats
    from {{ ref('stg_fate_overrides') }}
    anti join dropouts using (stock, year)
    group by stock, year
),

untagged_stocks as (
    select
        stock,
        [
            {
                'level': 'note',
                'code': 'unused_setting',
                'text': case when {{ setting('telemetry.border_km') }} is distinct from (
                    select {{ setting('telemetry.border_km') }} from {{ ref('int_settings') }} where scope = 'default'
                ) then 'telemetry.border_km does nothing: no deployments are loaded for this stock.' end
            },
            {
                'level': 'note',
                'code': 'unused_rows',
                'text': case when stock in (select stock from {{ ref('stg_telemetry_sites') }})
                    then 'The telemetry_sites are not used: no deployments are loaded for this stock.' end
            }
        ] as caveats
    from {{ ref('int_stocks') }}
    anti join dropouts using (stock)
)

{{ caveat_rows('dropouts', 'telemetry', part='figure') }}
union all
{{ caveat_rows(ref('int_distribution_doubts'), 'telemetry', part="'distribution'") }}
union all
{{ caveat_rows('records', 'telemetry', part="if(has_tags, 'detections', 'dropout')") }}
union all
{{ caveat_rows('overrides', 'telemetry', part="'detections'") }}
union all
{{ caveat_rows('untagged_stocks', 'telemetry', year='null', part="'detections'") }}

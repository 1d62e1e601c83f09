-- Each year's dropouts: the fish that never passed the border, out of those that were ever located.
-- A doubt is a warning if it could move the share that passed, and so the estimate, by a twentieth.
with counted as (
    select
        stock,
        year,
        count(*) as deployed,
        count(*) filter (where fate = 'never_located') as never_located,
        count(*) filter (where fate is null) as undetermined,
        count(*) filter (where fate != 'never_located') as tagged,
        count(*) filter (where fate in ('lost_below_border', 'caught_below_border')) as dropped,
        min(reason) filter (where fate is null) as doubt
    from {{ ref('radio_fates') }}
    group by all
),

strays as (
    select
        stock,
        year,
        count(*) as n_stray_overrides
    from {{ ref('int_fate_overrides') }}
    where fish_number is null
    group by all
),

handed_in as (
    select
        stock,
        year,
        count(distinct fish_number) as n_heard_again
    from {{ ref('detections') }}
    where status = 'after_recovery'
    group by all
),

judged as (
    select
        *,
        case
            when undetermined > deployed * {{ setting('telemetry.max_undetermined', 'double') }}
                then format('There is no rate, as {} of {} fish have no fate. {}', undetermined, deployed, doubt)
            when tagged = 0 then 'There is no rate, as no fish was located.'
            when dropped = tagged then 'There is no rate, as no fish passed the border.'
        end as refusal,
        case when refusal is null then dropped / tagged end as rate,
        greatest(0.05 * (tagged - dropped), 2) as material
    from counted
    inner join {{ ref('int_stock_years') }} using (stock, year)
    inner join {{ ref('int_dropout_doubts') }} using (stock, year)
    left join strays using (stock, year)
    left join handed_in using (stock, year)
)

select
    stock,
    year,
    deployed,
    never_located,
    undetermined,
    tagged,
    dropped,
    rate,
    sqrt({{ proportion_variance('rate', 'tagged') }}) as se,
    {{ setting('mark_recapture.dropout.tagged') }} is not null as is_overruled,
    [
        { 'level': 'warning', 'code': 'no_dropout_rate', 'text': refusal },
        {
            'level': 'note',
            'code': 'no_fate',
            'text': case when refusal is null
                then 'Fish with no fate (' || nullif(undetermined, 0) || ') are left out.' end
        },
        {
            'level': if(
                never_located >= material
                and (not is_watched_below or never_located > greatest(dropped, 0.15 * deployed)),
                'warning', 'note'
            ),
            'code': 'never_located',
            'text': case when never_located > 0 and refusal is null then format(
                'Fish that were never located ({} of {}) are left out. Were they dropouts, the rate would be {:.0f}%.',
                never_located, deployed, 100 * (dropped + never_located) / (tagged + never_located)
            ) || if(
                is_watched_below, '',
                ' No tower or flight heard a fish below the border, so dropouts cannot be seen: '
                || 'load those records, or set mark_recapture.dropout.'
            ) end
        },
        {
            'level': if(n_weak >= material, 'warning', 'note'),
            'code': 'weak_signals',
            'text': 'Fish heard above the border only below telemetry.min_signal (' || nullif(n_weak, 0)
                || ') are not taken to have passed. If those records are sound, the dropout rate is too high: '
                || 'lower the setting.'
        },
        {
            'level': if(n_mistuned >= material or n_unknown_tags >= 3 * material, 'warning', 'note'),
            'code': 'unmatched_records',
            'text': case when n_mistuned > 0 or n_unknown_tags >= material then format(
                'Records from past the border that match no one tag may be of {} fish that are not taken to have '
                || 'passed, so the dropout rate may be too high. Check the frequencies, codes and dates of the '
                || 'detections with status unknown_tag, ambiguous_tag or not_at_large.',
                greatest(n_mistuned, n_unknown_tags)
            ) end
        },
        {
            'level': 'warning',
            'code': 'border_unwatched',
            'text': case
                when n_unseen >= material then 'No tower at the border heard many of the fish found above it'
                when n_in_outage >= material then 'The border tower heard no fish for a time ' || outage
            end || format(
                ', so some {:.0f} dropouts may have passed unheard. Load the tower''s missing records, or set '
                || 'mark_recapture.dropout.', greatest(n_unseen, n_in_outage)
            )
        },
        {
            'level': if(n_noise >= material, 'warning', 'note'),
            'code': 'doubtful_passage',
            'text': 'Fish (' || nullif(n_noise, 0) || ') are taken to have passed the border on one record that the '
                || 'rest of their track belies. If it is noise, the dropout rate is too low: remove it, or load '
                || 'fate_overrides.'
        },
        {
            'level': 'warning',
            'code': 'released_above_border',
            'text': case when n_released_above >= material then format(
                '{} fish were released above the border, so one that went no farther can count as having passed. '
                || 'Check telemetry.border_km, and that river_km rises upstream.', n_released_above
            ) end
        },
        {
            'level': 'warning',
            'code': 'few_radio_tags',
            'text': case when rate = 0 and tagged < 20 then format(
                'None of {} radio tags dropped out, so the rate adds no error, though it could be {:.0f}%. '
                || 'Set mark_recapture.dropout from several years'' tags.', tagged, 100 * (1 - 0.05 ** (1 / tagged))
            ) end
        },
        {
            'level': 'warning',
            'code': 'tracking_unfinished',
            'text': case when n_on_the_way >= material and undetermined < material then format(
                'The last record past the border is of {}, too soon for {} of the dropouts to have got there. '
                || 'Load the later records.', last_date_above, n_on_the_way
            ) end
        },
        {
            'level': 'note',
            'code': 'heard_after_recovery',
            'text': 'Tags that were heard after they were handed in (' || n_heard_again
                || ') keep the fate of their recovery. If one was used again, add it to deployments.'
        },
        {
            'level': if(n_stray_overrides >= material, 'warning', 'note'),
            'code': 'unused_rows',
            'text': 'Overrides that name no one fish (' || n_stray_overrides || ') are not used.'
        }
    ] as caveats
from judged

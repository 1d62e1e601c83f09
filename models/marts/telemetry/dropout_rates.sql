-- Dropouts are the fish that never passed the border, out of those that were ever located.
with counted as (
    select
        stock,
        year,
        count(*) as deployed,
        count(*) filter (where fate = 'never_located') as never_located,
        count(*) filter (where fate is null) as undetermined,
        count(*) filter (where fate != 'never_located') as tagged,
        count(*) filter (where fate in ('lost_below_border', 'caught_below_border')) as dropped,
        count(*) filter (
            where fate in ('never_located', 'lost_below_border') and not is_overridden and weak_signal_km >= border_km
        ) as heard_weakly,
        min(reason) filter (where fate is null) as doubt
    from {{ ref('radio_fates') }}
    inner join {{ ref('int_radio_fish') }} using (stock, year, fish_number)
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

judged as (
    select
        *,
        case
            when undetermined > deployed * {{ setting('telemetry.max_undetermined', 'double') }}
                then format('There is no rate, as {} of {} fish have no fate. {}', undetermined, deployed, doubt)
            when tagged = 0 then 'There is no rate, as no fish was located.'
            when dropped = tagged then 'There is no rate, as no fish passed the border.'
        end as refusal
    from counted
    inner join {{ ref('int_stock_years') }} using (stock, year)
    left join strays using (stock, year)
)

select
    stock,
    year,
    cast(deployed as integer) as deployed,
    cast(never_located as integer) as never_located,
    cast(undetermined as integer) as undetermined,
    cast(tagged as integer) as tagged,
    cast(dropped as integer) as dropped,
    case when refusal is null then dropped / tagged end as rate,
    sqrt({{ proportion_variance('rate', 'tagged') }}) as se,
    nullif(concat_ws(
        ' ',
        coalesce(refusal, 'Fish with no fate (' || nullif(undetermined, 0) || ') are left out.'),
        'Fish heard above the border only below telemetry.min_signal (' || nullif(heard_weakly, 0)
        || ') are not taken to have passed.',
        'Overrides that name no one fish (' || n_stray_overrides || ') are not used.'
    ), '') as reason
from judged

-- The harvest rate is the share of the run that did not escape. Its variance is the delta method's
-- for H / (E + H), with the covariance of any harvest that was taken off the escapement.
with runs as (
    select
        *,
        case when harvest is not null or method = 'loaded' then year end as fished_year,
        -- A year without harvest is an omission inside the record of harvest, or as one of very few.
        count_if(method = 'escapement') over stocks < least(count(fished_year) over stocks, 3)
        or year between min(fished_year) over stocks and max(fished_year) over stocks as is_harvest_due
    from {{ ref('int_total_run') }}
    window stocks as (partition by stock)
)

select
    stock,
    year,
    escapement,
    harvest,
    inriver_run,
    run,
    {{ known_se() }} as se,
    {{ se_caveat() }},
    is_minimum,
    case
        when method = 'escapement' or (is_escapement_minimum and (is_minimum or harvest is null)) then null
        when harvest <= run then harvest / nullif(run, 0)
        when harvest is null and escapement <= run and escapement_basis = size_basis
            then 1 - escapement / nullif(run, 0)
    end as harvest_rate,
    case when method = 'escapement_plus_harvest' and se is not null and not is_minimum
        then sqrt(greatest(
            escapement ** 2 * harvest_variance + harvest ** 2 * escapement_variance
            - 2 * escapement * harvest * harvest_covariance,
            0
        )) / nullif(run, 0) ** 2
    end as harvest_rate_se,
    method != 'escapement' as includes_harvest,
    size_classes,
    method,
    list_concat(
        [
            {
                'level': if(is_harvest_due, 'warning', 'note'), 'code': 'no_harvest',
                'text': case when method = 'escapement'
                    then 'No harvest is loaded, so the run is the escapement alone.'
                        || if(
                            is_harvest_due, ' Other years'' runs include harvest: load it, or 0 if none was taken.', ''
                        )
                end
            },
            {
                'level': if(
                    greatest(escapement - run, abs(escapement + harvest - run)) > 0.05 * run
                    and escapement_basis = size_basis and not is_escapement_minimum, 'warning', 'note'
                ),
                'code': 'run_disagrees',
                'text': case
                    when escapement > run then 'The escapement is larger than the run.'
                    when abs(escapement + harvest - run) > 0.01 * run
                        then format('Escapement plus harvest is {:,.0f}.', escapement + harvest)
                end || format(' The run, {:,.0f}, is from loaded figures: check them.', run)
            },
            {
                'level': 'warning', 'code': 'escapement_exceeds_inriver',
                'text': case when escapement > 1.25 * inriver_run and escapement_basis = inriver_basis then format(
                    'The escapement, {:,.0f}, is larger than the loaded inriver run, {:,.0f}: check both.',
                    escapement, inriver_run
                ) end
            },
            {
                'level': 'note', 'code': 'run_of_other_sizes',
                'text': case when method not like 'escapement%' and escapement_basis != size_basis
                    then 'The run and the escapement cover different sizes of fish.'
                end
            }
        ],
        if(method like 'escapement%', parts_caveats, [])
    ) as caveats,
    nullif(concat_ws(
        ' ',
        case when is_escapement_minimum then 'The escapement is only a minimum.' end,
        case
            when method is not null then null
            when is_loaded_run_unknown then 'The loaded run is unknown.'
            when escapement is null then 'There is no escapement for this year.'
            else 'Part of the harvest is blank.'
        end,
        {{ caveat_text() }}
    ), '') as note
from runs

-- The harvest rate is the share of the run that did not escape. Its variance is the delta method's
-- for H / (E + H), with the two independent.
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
        then sqrt(escapement ** 2 * harvest_variance + harvest ** 2 * escapement_variance) / nullif(run, 0) ** 2
    end as harvest_rate_se,
    method != 'escapement' as includes_harvest,
    size_classes,
    method,
    nullif(concat_ws(
        ' ',
        case when is_escapement_minimum then 'The escapement is only a minimum.' end,
        case
            when method = 'escapement' then 'No harvest is loaded, so the run is the escapement alone.'
            when method is null and escapement is null then 'There is no escapement for this year.'
            when method is null then 'Part of the harvest is blank.'
            when escapement > run then 'The escapement is larger than the run.'
            when abs(escapement + harvest - run) > 0.01 * run
                then format('Escapement plus harvest is {:,.0f}.', escapement + harvest)
        end,
        case
            when method like 'escapement%' then parts_note
            when escapement_basis != size_basis then 'The run and the escapement cover different sizes of fish.'
        end
    ), '') as note
from {{ ref('int_total_run') }}

-- The harvest rate is the share of the run that did not escape. Its variance is the delta method's
-- for H / (E + H), with the two independent.
with harvest_sizes as (
    select
        stock,
        year,
        string_agg(distinct size_classes, '; ' order by size_classes) as harvest_size_classes
    from {{ ref('annual_harvest') }}
    where harvest > 0
    group by all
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
    case
        when method = 'escapement' then null
        when harvest <= run then harvest / nullif(run, 0)
        when harvest is null and escapement <= run and escapement_basis = size_basis
            then 1 - escapement / nullif(run, 0)
    end as harvest_rate,
    case when method = 'escapement_plus_harvest' and se is not null
        then sqrt(escapement ** 2 * harvest_variance + harvest ** 2 * escapement_variance) / nullif(run, 0) ** 2
    end as harvest_rate_se,
    method != 'escapement' as includes_harvest,
    size_classes,
    method,
    nullif(concat_ws(
        ' ',
        case
            when method = 'escapement' then 'No harvest is loaded, so the run is the escapement alone.'
            when method is null and escapement is null then 'There is no escapement for this year.'
            when method is null then 'Part of the harvest is blank.'
            when escapement > run then 'The escapement is larger than the run.'
            when abs(escapement + harvest - run) > 0.01 * run
                then format('Escapement plus harvest is {:,.0f}.', escapement + harvest)
        end,
        case
            when method = 'escapement_plus_harvest' and harvest_size_classes != size_classes
                and not (harvest_size_classes = 'all' and size_basis = 'all')
                then 'The escapement is of ' || size_classes || ' fish and the harvest of '
                    || harvest_size_classes || ' fish.'
            when escapement_basis != size_basis then 'The run and the escapement cover different sizes of fish.'
        end
    ), '') as note
from {{ ref('int_total_run') }}
left join harvest_sizes using (stock, year)

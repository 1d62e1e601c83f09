-- One row a line, model, basis and parameter: the fits, with what their broods leave in doubt.
with broods as (
    select
        stock,
        line,
        count(*) filter (where is_used) as n_broods,
        min(brood_year) filter (where is_used) as first_brood_year,
        max(brood_year) filter (where is_used) as last_brood_year,
        bool_and(includes_harvest) filter (where is_used) as with_harvest,
        count(*) filter (where recruits is not null and not is_used) as n_left_out,
        count(*) filter (where is_used and is_filled) as n_filled,
        count(*) filter (where is_used and lacks_errors) as n_lacking_errors,
        count(distinct size_classes) filter (where is_used) > 1
        or count(distinct recruits_size_classes) filter (where is_used) > 1 as sizes_differ,
        max(footing) filter (where is_used) as used_footing
    from {{ ref('spawner_recruit_broods') }}
    group by stock, line
),

fished as (
    select distinct stock from {{ ref('int_total_run') }}
    where harvest > 0
),

fits as (
    select
        fits.* exclude (caveats),
        broods.* exclude (stock, line),
        fished.stock is not null as is_fished,
        list_transform(list_concat(fits.caveats, [
            {
                'level': if(is_fished, 'warning', 'note'),
                'code': 'fit_without_harvest',
                'text': case when not with_harvest then if(
                    is_fished,
                    'Recruits leave out harvest, though the stock is fished, so its productivity and yield are '
                    || 'too low. Load the harvest of more years.',
                    'Recruits leave out harvest: if the stock is fished, its productivity and yield are too low.'
                ) end
            },
            {
                'level': 'note',
                'code': 'fit_of_some_sizes',
                'text': case when used_footing not like 'spawners of all sizes, recruits of all sizes%'
                    then 'The fit has ' || used_footing || '.'
                end
            },
            {
                'level': 'note',
                'code': 'fit_sizes_differ',
                'text': case when sizes_differ
                    then 'Its years differ in size classes, by none that holds 5% of the fish.'
                end
            },
            {
                'level': 'note',
                'code': 'broods_left_out',
                'text': 'Complete broods left out: ' || nullif(n_left_out, 0) || ' (see spawner_recruit_broods).'
            },
            {
                'level': 'note',
                'code': 'fit_filled_ages',
                'text': 'Broods with filled ages: ' || nullif(n_filled, 0) || '.'
            },
            {
                'level': 'note',
                'code': 'fit_lacks_errors',
                'text': 'Broods whose measurement error is wholly or partly unknown: '
                    || nullif(n_lacking_errors, 0) || '.'
            }
        ]), lambda caveat: {
            'level': caveat['level'], 'code': caveat['code'], 'text': {{ on_line('fits.line') }} || caveat['text']
        }) as caveats
    from {{ ref('int_ricker_fits') }} as fits
    inner join broods on fits.stock = broods.stock and fits.line is not distinct from broods.line
    left join fished on fits.stock = fished.stock
),

figures as (
    select * replace (
        unnest(parameter) as parameter,
        unnest(estimate) as estimate,
        unnest(ci_lower) as ci_lower,
        unnest(ci_upper) as ci_upper
    )
    from fits
)

select
    stock,
    model,
    parameter,
    basis,
    {{ finite('estimate') }} as estimate,
    {{ finite('ci_lower') }} as ci_lower,
    {{ finite('ci_upper') }} as ci_upper,
    cast(n_broods as integer) as n_broods,
    first_brood_year,
    last_brood_year,
    with_harvest as includes_harvest,
    case when figures.estimate is null then reason end as reason,
    {{ caveat_text() }} as note,
    line,
    caveats
from figures

with figures as (
    select
        stock,
        model,
        basis,
        reason,
        unnest(parameter) as parameter,
        unnest(estimate) as estimate,
        unnest(ci_lower) as ci_lower,
        unnest(ci_upper) as ci_upper
    from {{ ref('int_ricker_fits') }}
),

broods as (
    select
        stock,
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
    group by stock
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
    nullif(concat_ws(
        ' ',
        case when not with_harvest
            then 'Recruits leave out harvest: if the stock is fished, its productivity and yield are too low.'
        end,
        case when used_footing not like 'spawners of all sizes, recruits of all sizes%'
            then 'The fit has ' || used_footing || '.'
        end,
        case when sizes_differ then 'Its years differ in size classes, by none that holds 5% of the fish.' end,
        case when n_left_out > 0
            then 'Complete broods left out: ' || n_left_out || ' (see spawner_recruit_broods).'
        end,
        case when n_filled > 0 then 'Broods with filled ages: ' || n_filled || '.' end,
        case when n_lacking_errors > 0
            then 'Broods whose measurement error is wholly or partly unknown: ' || n_lacking_errors || '.'
        end
    ), '') as note
from figures
inner join broods using (stock)

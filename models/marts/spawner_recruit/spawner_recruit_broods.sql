-- The broods that a fit may use: complete, and all on one footing. Of several footings it takes
-- one with harvest if that has enough broods, else the one with the most. Each line chooses its own.
with broods as (
    select
        stock,
        brood_year,
        {{ line_of('brood_year') }} as line,
        broods.spawners,
        broods.spawners_se,
        broods.recruits,
        broods.recruits_se,
        broods.includes_harvest,
        broods.size_classes,
        broods.recruits_size_classes,
        broods.is_filled,
        broods.spawners_se is null or broods.se_omits is not null as lacks_errors,
        'spawners of ' || spawners.size_basis || ' sizes, recruits of ' || recruits.size_basis || ' sizes, '
        || if(broods.includes_harvest is false, 'no harvest', 'with harvest') as footing,
        {{ setting('spawner_recruit.min_years', 'integer') }} as min_years,
        case
            when not broods.is_complete then 'The brood is incomplete. ' || broods.reason
            when broods.is_minimum then 'It rests on a count that is only a minimum.'
            when broods.spawners = 0 or broods.recruits = 0 then 'Zero has no logarithm.'
            when brood_year < {{ setting('spawner_recruit.first_year', 'integer') }}
                or brood_year > {{ setting('spawner_recruit.last_year', 'integer') }}
                then 'It is outside the years in the settings.'
        end as fault
    from {{ ref('int_brood_table') }} as broods
    inner join {{ ref('int_spawners') }} as spawners using (stock, brood_year)
    inner join {{ ref('int_recruits') }} as recruits using (stock, brood_year)
    inner join {{ ref('int_stocks') }} using (stock)
    inner join {{ ref('int_lines') }} using (stock)
    where broods.spawners is not null
),

chosen as (
    select
        stock,
        line,
        footing
    from broods
    where fault is null
    group by stock, line, footing, min_years
    qualify row_number() over (
        partition by stock, line
        order by count(*) >= min_years and footing like '%with harvest' desc, count(*) desc, max(brood_year) desc
    ) = 1
)

select
    broods.stock,
    brood_year,
    spawners,
    spawners_se,
    recruits,
    recruits_se,
    includes_harvest,
    size_classes,
    recruits_size_classes,
    is_filled,
    lacks_errors,
    broods.footing,
    fault is null and broods.footing = chosen.footing as is_used,
    case when not is_used
        then coalesce(fault, 'It has ' || broods.footing || '; the fit has ' || chosen.footing || '.')
    end as reason,
    broods.line
from broods
left join chosen on broods.stock = chosen.stock and broods.line is not distinct from chosen.line

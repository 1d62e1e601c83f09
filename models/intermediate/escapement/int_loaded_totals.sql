-- One figure for each loaded quantity, method and size class: its total if given, else the sum of its
-- parts. For recruits, the year is the brood year. A blank beside known figures leaves a NULL.
{% set series = 'stock, quantity, method, size_class' %}

with totals as (
    select
        {{ series }},
        if(quantity = 'recruits', brood_year, year) as year,
        min(estimate) as lowest,
        max(estimate) as highest,
        max(se) as total_se
    from {{ ref('stg_estimates') }}
    where age is null and sex is null and quantity != 'forecast'
    group by all
),

cells as (
    select
        *,
        concat_ws(' ', 'age ' || age, 'sex ' || sex) as part,
        estimate / nullif(sum(estimate) over (partition by {{ series }}, year), 0) as share
    from {{ ref('int_loaded_cells') }}
    where is_addend
),

sums as (
    select
        {{ series }},
        year,
        sum(estimate) as summed,
        list(part) as parts,
        case when count(sex) = count(*) and min(sex) = max(sex) and size_class = 'all' then min(sex) end as only_sex,
        list(part) filter (where estimate is null) as blank_parts,
        count(*) over (partition by {{ series }}) as n_years
    from cells
    group by {{ series }}, year
    having summed is not null
),

usual as (
    select
        {{ series }},
        part,
        avg(share) as share,
        count(estimate) as n_given
    from cells
    group by all
),

-- The other years settle a blank at an age that they show to be rare. A brood's ages come back one by
-- one, so the brood table judges those.
gaps as (
    select
        {{ series }},
        year,
        {{ each_once('if(part in blank_parts and coalesce(share >= 0.02, n_years < 3), part, null)', ', ') }}
            as blank,
        {{ each_once('if(part not in parts and share >= 0.1 and n_given >= 0.75 * n_years, part, null)', ', ') }}
            as absent
    from sums
    inner join usual using ({{ series }})
    where quantity != 'recruits'
    group by all
),

figures as (
    select
        *,
        highest is null and summed is not null as is_sum_of_parts,
        case when lowest = highest then highest when highest is null and blank is null then summed end as estimate,
        -- Where most years have no total, a row with no age may be the one age that its year lacks.
        abs(highest - summed) > 0.05 * summed
        and avg(cast(highest is null as integer)) over (partition by {{ series }}) > 0.5 as has_odd_total,
        concat_ws(' of ', replace(quantity, '_', ' '), nullif(size_class, 'all') || ' fish') as what
    from totals
    full join sums using ({{ series }}, year)
    left join gaps using ({{ series }}, year)
    window figure as (partition by stock, year, quantity, method)
    qualify
        coalesce(highest, summed) is not null
        or (
            size_class != 'all'
            and count(coalesce(highest, summed)) filter (where size_class != 'all') over figure > 0
            and count(coalesce(highest, summed)) filter (where size_class = 'all') over figure = 0
        )
)

select
    stock,
    year,
    quantity,
    method,
    size_class,
    estimate,
    -- The ages of one run are not independent, so their errors do not add up to the total's.
    case when lowest = highest then total_se end as se,
    is_sum_of_parts,
    [
        {
            'level': 'warning', 'code': 'unknown_estimate',
            'text': case
                when lowest != highest then 'Loaded figures disagree: undo or replace one of their loads.'
                when is_sum_of_parts then format(
                    'The loaded {} is blank at {}, so its sum is unknown: load the figure, 0 or a total.', what, blank
                )
                when estimate is null then format('The loaded {} is blank: load the figure, or 0.', what)
            end
        },
        {
            'level': 'note', 'code': 'sum_of_parts',
            'text': case when is_sum_of_parts and estimate is not null
                then 'It is the sum of figures by age or sex.'
            end
        },
        {
            'level': 'warning', 'code': 'absent_age',
            'text': case
                when has_odd_total then format(
                    'The loaded {} has no figure at {}, and its row with no age is taken as the total. If that '
                    || 'row is the missing age, fill it in.', what, absent
                )
                when not is_sum_of_parts or estimate is null then null
                when only_sex is not null then format(
                    'The loaded {} is of {} alone: load the other sex, or a total.',
                    what, if(only_sex = 'F', 'females', 'males')
                )
                else format(
                    'The loaded {} has no figure at {}, unlike most years: load 0 if there were none.', what, absent
                )
            end
        },
        {
            'level': 'warning', 'code': 'parts_exceed_total',
            'text': case when summed > 1.05 * estimate + 5 then format(
                'The loaded {} is {:,.0f}, but its ages or sexes sum to {:,.0f}: check both.', what, estimate, summed
            ) end
        }
    ] as caveats,
    {{ caveat_text() }} as note
from figures

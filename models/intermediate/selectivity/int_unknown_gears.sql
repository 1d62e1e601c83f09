-- The samples of a stock that corrects a gear, whose own gear is blank or is not in the settings, and so
-- may be the selective one. Only tables and sources in which that gear is found are in doubt.
with years as (
    select
        stock,
        year,
        {{ setting('selectivity.correct_years', 'integer[]') }} as correct_years,
        {{ setting('selectivity.reference_gear', 'varchar[]') }}
        || json_extract_string(settings, '$.selectivity.other_methods.*.reference_gear[*]') as reference_gears
    from {{ ref('int_stock_years') }}
),

samples as (
    select
        *,
        kind = 'compositions' as is_published,
        not is_selective and not coalesce(list_contains(reference_gears, gear), false) as is_unknown,
        bool_or(is_selective) over (partition by stock) as is_gear_found
    from {{ ref('int_gear_samples') }}
    inner join years using (stock, year)
    where source != 'harvest' and age is not null
    qualify bool_or(is_selective) over (partition by stock, source, is_published) or not is_gear_found
)

select
    stock,
    year,
    source,
    is_published,
    case
        when not bool_or(is_gear_found)
            then 'No sample has the gear in selectivity.gear, so nothing is corrected. Check its spelling.'
        else format(
            '{:.0f}% of the sample has {}, which the settings do not name, so those fish are {}. '
            || 'Fill in the gear, or add it to selectivity.gear or reference_gear.',
            100 * sum(if(is_unknown, n_fish, 0)) / sum(n_fish),
            {{ each_once("case when is_unknown then coalesce('the gear ' || gear, 'a blank gear') end", ' or ') }},
            if(bool_or(is_selective), 'not in the correction', 'not corrected')
        )
    end as text
from samples
where coalesce(list_contains(correct_years, year), true)
group by stock, year, source, is_published
having sum(if(is_unknown, n_fish, 0)) > sum(n_fish) / 20 or not bool_or(is_gear_found)

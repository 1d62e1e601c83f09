-- One row a figure that could be a year's escapement, with why it was or was not chosen. Of several
-- indices that expand to one size class, the candidate is the most precise.
with expansions as (
    select
        counts.stock,
        counts.year,
        if(contains(counts.escapement_size_classes, ','), 'all', counts.escapement_size_classes) as covered_class,
        'expansion' as basis,
        [counts.method] as count_methods,
        estimate as escapement,
        se,
        ci_lower,
        ci_upper,
        true as is_default,
        false as is_minimum,
        false as is_less_harvest,
        {
            'input': concat_ws(' ', 'expansion', counts.method, counts.size_class),
            'error': counts.count * factors.se_factor
        } as factor_error,
        [{ 'level': 'note', 'code': 'expanded_index', 'text': reason }] || doubts as caveats
    from {{ ref('expanded_counts') }} as counts
    inner join {{ ref('expansion_factors') }} as factors using (stock, method, size_class)
    inner join {{ ref('int_expansion_doubts') }} using (stock, year, method, size_class)
    inner join {{ ref('int_stock_years') }} using (stock, year)
    where estimate is not null and coalesce({{ setting('expansion.index') }} = method, true)
    qualify row_number() over (partition by stock, year, covered_class order by se / estimate, method, size_class) = 1
),

all_figures as (
    select * from {{ ref('int_direct_figures') }}
    union all by name
    select
        * rename (covered_class as size_class),
        'expansion' as method
    from expansions
),

choices as (
    {{ choose_escapement('all_figures') }}
),

judged as (
    select
        *,
        is_selected and is_floor as is_raised,
        -- The preference of what stands for this figure's fish. It is 9 if nothing does.
        coalesce(
            min(preference) filter (where is_selected) over (partition by stock, year, size_class),
            case when is_year_whole or size_class = 'all' then min(preference) over (partition by stock, year) end,
            9
        ) as chosen_preference,
        is_default and not is_selected and place_in_order < chosen_preference as was_due,
        size_class != 'all' and escapement is not null
        and bool_or(is_selected and size_class = 'all') over (partition by stock, year, basis, series)
            as is_class_of_total,
        {
            'level': 'warning', 'code': 'under_fish_seen',
            'text': case when shortfall is not null and (is_selected or (was_due and not is_minimum)) then format(
                'The {} figure{}, {:,.0f}, is fewer than the {:,.0f} fish {}{}: check both.',
                {{ method_in_words('series') }},
                if(shortfall['class'] = 'all', '', ' for ' || size_class || ' fish'),
                shortfall['figure'], shortfall['seen'], shortfall['seen_by'],
                if(is_selected, if(is_floor, ', so it is a minimum', ''), ', so it is passed over')
            ) end
        } as under_fish_seen
    from choices
)

select
    stock,
    year,
    size_class,
    basis,
    method,
    series,
    if(is_raised and shortfall is not null, greatest(escapement, n_seen), escapement) as escapement,
    case when not is_raised then se end as se,
    case when not is_raised then {{ at_least_seen('ci_lower', 'n_inspected', 'judged.escapement') }} end as ci_lower,
    case when not is_raised then ci_upper end as ci_upper,
    is_minimum or is_raised as is_minimum,
    is_selected,
    is_default,
    is_pinned,
    is_year_pinned,
    is_class_of_total,
    judged.escapement is null and chosen_preference = 9 as is_missed,
    shortfall is not null as is_short,
    sum_of_classes,
    count_methods,
    is_less_harvest,
    harvest_errors,
    factor_error,
    concat_ws(
        ' ',
        case
            when is_selected and is_pinned then {{ pinned_because('pin_reason') }}
            when is_raised then 'It is the greatest minimum, with no full figure to be had.'
            when is_selected then why
            when is_eligible then 'Another figure comes first.'
            when judged.escapement is not null then 'It is used only if pinned.'
        end,
        case
            when is_selected and n_equals > 1 and not is_floor
                then 'Of ' || n_equals || ' such figures it is the most precise, or else the first '
                    || 'by name: pin a method to choose.'
        end,
        case
            when is_selected and not is_year_pinned
                then 'The pinned method, ' || pin || ', gives no figure for this year.'
        end,
        {{ caveat_text() }},
        note,
        under_fish_seen['text']
    ) as reason,
    -- The caveats that bear on the year: a chosen figure's, and those that voided one ahead of it.
    list_append(
        if(is_selected or (was_due and judged.escapement is null), caveats, []), under_fish_seen
    ) as caveats
from judged

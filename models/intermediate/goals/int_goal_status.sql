-- Each year against the latest goal for its line, in that goal's units. The bounds are within. A
-- figure that may yet grow has a status only if the fewest and the most fish that it could be agree.
with goals as (
    select * from {{ ref('goals') }}
),

years as (
    select
        *,
        {{ line_of('year') }} as line
    from (select distinct stock, measure, size_class from goals) as units
    inner join (select stock, year from {{ ref('int_stock_years') }}) as loaded using (stock)
    inner join (select stock, cycle from {{ ref('int_lines') }}) as lines using (stock)
    left join {{ ref('int_goal_measures') }} using (stock, year, measure, size_class)
),

in_force as (
    select
        stock,
        year,
        measure,
        size_class,
        goal_lower,
        goal_upper,
        goal_type,
        goals.line as goal_line
    from years
    inner join goals using (stock, measure, size_class)
    where year >= first_year and (goals.line is null or goals.line in (years.line, {{ line_of('year', 2) }}))
    qualify
        row_number() over (partition by stock, year, measure, size_class order by first_year desc, goals.line asc) = 1
        and year <= coalesce(last_year, year)
),

judged as (
    select
        *,
        observed - coalesce(projected, 0) as fewest,
        case
            when not is_complete then cast('infinity' as double)
            else observed + coalesce(unsized, 0) + if(projected > 0, coalesce(1.96 * se, projected), 0)
        end as most,
        {% for fish in ['fewest', 'most'] %}
            case when {{ fish }} < goal_lower then 'below' when {{ fish }} > goal_upper then 'above' else 'within' end
                as status_of_{{ fish }},
        {% endfor %}
        case
            when goal_lower is null then 'No goal was in force.'
            when observed is null
                then 'The year has no ' || if(measure = 'escapement', 'escapement', measure || ' count')
                    || ' of ' || if(size_class = 'all', 'all sizes of', size_class) || ' fish.'
            when status_of_fewest = status_of_most then null
            when not is_complete then 'The count is incomplete.'
            when projected > 0 then format(
                'The season may be under way: {:,.0f} fish have passed, and {:,.0f} more are projected.',
                fewest, projected
            )
            else format('{:,.0f} more fish are of unknown size, which is enough to change the status.', unsized)
        end as reason,
        [
            {
                'level': 'note',
                'code': 'status_of_a_minimum',
                'text': case when reason is null and not is_complete
                    then 'The figure is only a minimum, but more fish would not change its status.'
                end
            },
            {
                'level': 'warning',
                'code': 'goal_in_other_units',
                'text': case
                    when min(observed) over (partition by stock, measure, size_class, goal_upper) > 20 * goal_upper
                        then format(
                            'Every year under this goal has over 20 times its upper bound of {:,.0f}. '
                            || 'Check that the goal is in fish, and has its method.', goal_upper
                        )
                end
            }
        ] as caveats
    from years
    left join in_force using (stock, year, measure, size_class)
)

select
    stock,
    year,
    measure,
    size_class,
    observed,
    se,
    goal_lower,
    goal_upper,
    goal_type,
    case when reason is null then status_of_fewest end as status,
    reason,
    {{ caveat_text() }} as note,
    coalesce(line, goal_line) as line,
    caveats
from judged

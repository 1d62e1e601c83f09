-- Each year against the goal of its time, in that goal's units. The bounds are within. A season
-- that may be under way is not judged to have passed a bound that its fish have yet to pass.
with units as (
    select distinct
        stock,
        measure,
        size_class
    from {{ ref('goals') }}
),

years as (
    select *
    from units
    inner join {{ ref('int_stock_years') }} using (stock)
    left join {{ ref('int_goal_measures') }} using (stock, year, measure, size_class)
),

judged as (
    select
        years.*,
        goals.goal_lower,
        goals.goal_upper,
        goals.goal_type,
        years.observed - years.projected as passed,
        case
            when goals.goal_lower is null then 'No goal was in force.'
            when years.observed is null
                then 'The year has no ' || if(years.measure = 'escapement', 'escapement', years.measure || ' count')
                    || ' of ' || if(years.size_class = 'all', 'all sizes of', years.size_class) || ' fish.'
            when not years.is_complete then 'The count is incomplete.'
            when
                (passed < goals.goal_lower and years.observed >= goals.goal_lower)
                or (passed <= goals.goal_upper and years.observed > goals.goal_upper)
                then format(
                    'The season may be under way: {:,.0f} fish have passed, and {:,.0f} more are projected.',
                    passed, years.projected
                )
        end as reason
    from years
    left join {{ ref('goals') }} as goals
        on
            years.stock = goals.stock
            and years.measure = goals.measure
            and years.size_class = goals.size_class
            and years.year between goals.first_year and coalesce(goals.last_year, years.year)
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
    case
        when reason is not null then null
        when observed < goal_lower then 'below'
        when observed > goal_upper then 'above'
        else 'within'
    end as status,
    reason,
    cast(null as varchar) as note
from judged

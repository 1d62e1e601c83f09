-- Each year against the goal of its time, in that goal's units. The bounds are within.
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
)

select
    years.stock,
    years.year,
    years.measure,
    years.size_class,
    years.observed,
    years.se,
    goals.goal_lower,
    goals.goal_upper,
    goals.goal_type,
    case
        when years.observed is null or goals.goal_lower is null or not years.is_complete then null
        when years.observed < goals.goal_lower then 'below'
        when years.observed > goals.goal_upper then 'above'
        else 'within'
    end as status,
    case
        when goals.goal_lower is null then 'No goal was in force.'
        when years.observed is null
            then 'The year has no ' || if(years.measure = 'escapement', 'escapement', years.measure || ' count')
                || ' of ' || if(years.size_class = 'all', 'all sizes of', years.size_class) || ' fish.'
        when not years.is_complete then 'The count is incomplete.'
    end as reason
from years
left join {{ ref('goals') }} as goals
    on
        years.stock = goals.stock
        and years.measure = goals.measure
        and years.size_class = goals.size_class
        and years.year between goals.first_year and coalesce(goals.last_year, years.year)

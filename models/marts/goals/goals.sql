-- A goal holds until it lapses or the next in the same units starts. Of two appended for one year,
-- the later load stands.
with adopted as (
    select * from {{ ref('stg_goals') }}
    qualify row_number() over (
        partition by stock, measure, size_class, first_year order by load_id desc, source_row desc
    ) = 1
)

select
    stock,
    measure,
    size_class,
    first_year,
    least(last_year, lead(first_year) over (partition by stock, measure, size_class order by first_year) - 1)
        as last_year,
    goal_lower,
    goal_upper,
    goal_type,
    citation,
    load_id
from adopted

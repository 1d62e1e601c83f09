select
    stock,
    coalesce(method, 'escapement') as measure,
    coalesce(size_class, 'all') as size_class,
    year as first_year,
    last_year,
    lower as goal_lower,
    upper as goal_upper,
    line,
    goal_type,
    citation,
    load_id,
    source_row
from {{ current_rows('goals') }}

select
    stock,
    coalesce(method, 'escapement') as measure,
    coalesce(size_class, 'all') as size_class,
    year as first_year,
    last_year,
    lower as goal_lower,
    upper as goal_upper,
    -- A blank, NA or a dash is a goal with no upper bound. These words say that it has one.
    upper is null and regexp_matches(lower(upper_text), '^(n\.?d\.?|no data|unk(nown)?|tbd|\?+)$') as is_upper_unknown,
    line,
    goal_type,
    citation,
    load_id,
    source_row
from {{ current_rows('goals') }}

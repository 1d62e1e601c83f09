select
    stock,
    year,
    brood_year,
    date,
    coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
    quantity,
    coalesce(method, 'published') as method,
    coalesce(size_class, 'all') as size_class,
    age,
    {{ total_age('age') }} as total_age,
    sex,
    estimate,
    se,
    citation,
    load_id,
    source_sheet,
    source_row
from {{ current_rows('estimates') }} as estimates
qualify {{ is_not_filled_in(
    'estimate', 'stock, year, date, estimates.stat_week, quantity, estimates.method, estimates.size_class, age, sex'
) }}

-- Each stock-year's size classes. A class runs from its lower bound up to the next class's.
with classes as (
    select
        stock,
        year,
        unnest(map_entries({{ setting('size_classes', 'map(varchar, double)') }})) as class
    from {{ ref('int_stock_years') }}
)

select
    stock,
    year,
    class['key'] as size_class,
    class['value'] as from_mm,
    lead(from_mm, 1, 'infinity') over (partition by stock, year order by from_mm) as below_mm
from classes

{{ config(description='A year must have one escapement for all sizes, or one for each class.') }}

select
    stock,
    year
from {{ ref('escapement_by_size') }}
group by all
having count(*) > 1 and bool_or(size_class = 'all')

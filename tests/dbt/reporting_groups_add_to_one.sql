{{ config(description='The reporting groups of a mixture sample must add to 1.') }}

select
    stock,
    year,
    "sample",
    sum(proportion) as total
from {{ ref('stock_composition') }}
group by all
having abs(total - 1) > 1e-6

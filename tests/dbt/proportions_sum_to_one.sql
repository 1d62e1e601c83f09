{{ config(description='The proportions of a year and source must sum to 1.') }}

select
    stock,
    year,
    source,
    breakdown
from {{ ref('int_composition') }}
group by all
having not abs(sum(proportion) - 1) < 1e-6

{{ config(materialized='view') }}

-- One row a year and pair of its size classes, in both orders, that rest on some of the same inputs.
select
    stock,
    year,
    one.size_class,
    other.size_class as other_size_class,
    sum(one.error * other.error) as covariance
from {{ ref('int_escapement_errors') }} as one
inner join {{ ref('int_escapement_errors') }} as other using (stock, year, input)
where one.size_class != other.size_class
group by all

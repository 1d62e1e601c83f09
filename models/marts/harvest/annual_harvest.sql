select
    stock,
    year,
    fishery,
    {{ sum_if_known('harvest') }} as harvest,
    sqrt({{ sum_if_known('se ** 2') }}) as se,
    string_agg(distinct size_class, ', ' order by size_class) as size_classes,
    max(apportioned_from) as apportioned_from
from {{ ref('int_harvest') }}
group by all

select
    stock,
    year,
    cast(deployed as integer) as deployed,
    cast(never_located as integer) as never_located,
    cast(undetermined as integer) as undetermined,
    cast(tagged as integer) as tagged,
    cast(dropped as integer) as dropped,
    rate,
    se,
    {{ caveat_text() }} as reason
from {{ ref('int_dropouts') }}

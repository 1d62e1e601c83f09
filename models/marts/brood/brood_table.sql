with broods as (
    select * exclude (caveats) from {{ ref('int_brood_table') }}
)

{{ with_warnings('broods', 'brood', year='figures.brood_year') }}

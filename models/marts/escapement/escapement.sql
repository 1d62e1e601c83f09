with years as (
    select * exclude (harvest_covariance) from {{ ref('int_escapement') }}
)

{{ with_warnings('years', 'escapement', note='reason') }}

-- The caveats of each line's fit.
with fitted as (
    select distinct
        stock,
        line,
        caveats
    from {{ ref('int_spawner_recruit') }}
    where estimate is not null
),

pooled as (
    select * from {{ ref('int_lines') }}
    semi join fitted using (stock)
)

{{ caveat_rows('fitted', 'spawner_recruit', year='null', part='line') }}
union all
{{ caveat_rows('pooled', 'spawner_recruit', year='null') }}

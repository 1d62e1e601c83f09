{{ config(materialized='view') }}

-- The fish that speak for each part of a year's run. ASL files often repeat the fish of a tagging
-- study, so one kind is used: the first with ages of asl, inspections and releases.
with fish as (
    select *
    from {{ ref('int_fish') }}
    where n_fish > 0 and not coalesce(is_previously_sampled, false)
),

kinds as (
    select
        stock,
        year,
        source,
        kind
    from fish
    group by stock, year, source, kind
    qualify row_number() over (partition by stock, year, source order by count(age) = 0, kind) = 1
)

select fish.*
from fish
semi join kinds using (stock, year, source, kind)

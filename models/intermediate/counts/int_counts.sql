-- Counts with what their method covers: a census, a survey or a catch. A blank is no count, and
-- nor is a zero that took no effort. A site is the same in any letter case.
{{ config(materialized='view') }}

with sites as (
    select
        stock,
        lower(site) as name,
        min(site) as spelling
    from {{ ref('stg_counts') }}
    group by all
)

select
    counts.* replace (coalesce(sites.spelling, '') as site),
    methods.coverage,
    methods.coverage = 'census' and not counts.is_index as is_census,
    count is not null and not (count = 0 and coalesce(least(effort_hours, counted_minutes), 1) = 0) as is_counted
from {{ ref('stg_counts') }} as counts
inner join {{ ref('count_methods') }} as methods on counts.method = methods.code
left join sites on counts.stock = sites.stock and lower(counts.site) = sites.name

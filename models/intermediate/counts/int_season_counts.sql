-- A season's count for each method, over its sites. Repeated surveys see the same fish again, so
-- they give their peak. A count for the whole season stands in place of that season's days.
with by_site as (
    select
        stock,
        year,
        site,
        method,
        size_class,
        is_census,
        case
            when coverage = 'survey' then max(count)
            else coalesce(max(count) filter (where stat_week is null), sum(count))
        end as count
    from {{ ref('int_counts') }}
    where count is not null
    group by stock, year, site, method, size_class, is_census, coverage
)

select
    stock,
    year,
    method,
    size_class,
    is_census,
    sum(count) as count,
    cast(0 as double) as se,
    true as is_complete,
    case when count(*) > 1 then 'It is the sum of ' || count(*) || ' sites.' end as note
from by_site
group by stock, year, method, size_class, is_census

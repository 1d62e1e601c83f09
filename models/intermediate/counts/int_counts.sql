-- Each row of counts, in its series. A blank is no count, and nor is a zero that took no effort.
-- Where a season's counts are subsamples, one with blank minutes was as long as the others.
{{ config(materialized='view') }}

select
    counts.* exclude (written_class, is_index) replace (
        coalesce(counted_minutes, if(time is not null and count is not null, usual_minutes, null)) as counted_minutes,
        coalesce(period_minutes, 60) as period_minutes
    ),
    series.site,
    series.size_class,
    coverage,
    is_census,
    count is not null and time is not null and counted_minutes is null and usual_minutes is not null as lacks_minutes,
    count is not null and not (count = 0 and coalesce(least(effort_hours, counted_minutes), 1) = 0) as is_counted
from (
    select * exclude (site, size_class), coalesce(site, '') as written_site, size_class as written_class
    from {{ ref('stg_counts') }}
) as counts
inner join {{ ref('int_count_series') }} as series using (stock, year, method, written_site, written_class)

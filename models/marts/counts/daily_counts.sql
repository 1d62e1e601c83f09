select
    stock,
    year,
    date,
    site,
    method,
    size_class,
    if(coverage = 'survey', max(count), sum(count)) as observed,
    observed as estimate,
    false as is_filled,
    bool_or(is_estimated) as is_agency_estimate
from {{ ref('int_counts') }}
where date is not null
group by stock, year, date, site, method, size_class, coverage

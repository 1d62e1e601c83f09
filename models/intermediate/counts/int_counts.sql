-- Counts with what their method covers: a census, a survey or a catch.
select
    counts.*,
    methods.coverage,
    methods.coverage = 'census' and not counts.is_index as is_census
from {{ ref('stg_counts') }} as counts
inner join {{ ref('count_methods') }} as methods on counts.method = methods.code

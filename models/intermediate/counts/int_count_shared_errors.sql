-- The part of each site's count that is in error together with other sites and size classes. Counts
-- with one `input` share a draw: a catch that apportions them, or the fish of a day that they missed.
-- So the covariance of two counts is the sum, over inputs, of the products of their errors.
select
    {{ count_season() }},
    seasons.is_census,
    is_in_total,
    coalesce(if(sample_error is null, null, sample_name), concat_ws(' ', 'filling', method, date)) as input,
    sum(coalesce(sample_error, sqrt({{ at_least_zero('periods.variance + covariance') }}))) as error
from {{ ref('int_count_periods') }} as periods
inner join {{ ref('int_site_counts') }} as seasons using ({{ count_season() }})
where
    (sample_error > 0 or fill_method in ('neighbours', 'run_timing'))
    and if(seasons.days_counted is null, period = 'season', is_passage)
group by all

union all

select
    {{ count_season() }},
    is_census,
    is_in_total,
    concat_ws(' ', 'missed ends', method, year) as input,
    sqrt(variance_of_ends) as error
from {{ ref('int_site_counts') }}
where variance_of_ends > 0

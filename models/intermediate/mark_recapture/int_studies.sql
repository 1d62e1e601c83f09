-- The three totals of each study. Fish of unknown size belong to none.
select
    stock,
    year,
    size_class,
    coalesce(sum(n_fish) filter (where history in ('10', '11')), 0) as marked,
    coalesce(sum(n_fish) filter (where history in ('01', '11')), 0) as inspected,
    coalesce(sum(n_fish) filter (where history = '11'), 0) as recaptured
from {{ ref('int_capture_histories') }}
where size_class != 'unknown'
group by all

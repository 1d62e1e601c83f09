-- The totals of each study, and its dropout. Fish whose length is in no size class belong to none.
with totals as (
    select
        stock,
        year,
        size_class,
        round(sum(if(sample = 'marked', n_fish, 0)), 6) as marked,
        round(sum(if(sample != 'marked', n_fish, 0)), 6) as inspected,
        round(sum(if(sample = 'recaptured', n_fish, 0)), 6) as recaptured,
        round(sum(if(is_spawner, n_fish, 0)), 6) as spawners_inspected,
        round(coalesce(sum(n_censored), 0), 6) as censored,
        round(coalesce(sum(n_other_stocks), 0), 6) as other_stocks,
        round(coalesce(sum(variance), 0), 6) as marked_variance,
        round(sum(n_unmeasured), 6) as unmeasured
    from {{ ref('int_study_cells') }}
    where size_class != 'unknown' and sample != 'catch_sample'
    group by all
)

select
    totals.*,
    {{ setting('mark_recapture.dropout.dropped', 'double') }} as dropped,
    {{ setting('mark_recapture.dropout.tagged', 'double') }} as tagged
from totals
inner join {{ ref('int_stock_years') }} using (stock, year)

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
),

marking as (
    select
        stock,
        year,
        count(*) filter (where has_shared_tag) as n_shared_tags,
        count(distinct assigned_stock) as n_stocks,
        list(distinct assigned_stock) as stocks
    from {{ ref('int_marks') }}
    group by all
),

studies as (
    select
        totals.*,
        coalesce({{ setting('mark_recapture.dropout.dropped', 'double') }}, radio.dropped) as dropped,
        coalesce({{ setting('mark_recapture.dropout.tagged', 'double') }}, radio.tagged) as tagged,
        -- The same figures in the settings of two years are one side study.
        coalesce(
            'dropout of ' || {{ setting('mark_recapture.dropout.dropped') }} || ' in '
            || {{ setting('mark_recapture.dropout.tagged') }},
            'dropout of the radio tags of ' || radio.year
        ) as dropout_source,
        {{ setting('mark_recapture.assigned_stock') }} as own_stock
    from totals
    inner join {{ ref('int_stock_years') }} using (stock, year)
    left join {{ ref('int_dropout_rates') }} as radio using (stock, year)
)

select
    studies.* exclude (own_stock),
    -- Marks that dropped out are no part of the run.
    inspected + greatest(marked * (1 - coalesce(dropped / tagged, 0)) - recaptured, 0) as fish_seen,
    nullif(concat_ws(
        ' ',
        case
            when censored > 0 and dropped > 0
                then 'Tags are censored and a dropout rate applies, so the same fish may be taken off twice.'
        end,
        case
            when unmeasured > (marked + inspected) / 4
                then format('It counts {:.0f} fish of no known size, shared out as the measured ones are.', unmeasured)
        end,
        case
            when n_shared_tags > 0
                then 'Fish that repeat a tag number on one day with another length (' || n_shared_tags
                    || ' this year) count as fish of their own.'
        end,
        case
            when own_stock is null and n_stocks > 1
                then 'Its marks are assigned to several stocks, and all count: set mark_recapture.assigned_stock.'
            when not list_contains(stocks, own_stock)
                then 'No mark is assigned to ' || own_stock || ', the stock named in mark_recapture.assigned_stock.'
        end
    ), '') as warning
from studies
left join marking using (stock, year)

-- One row a study, with its totals, its dropout, and its `problem` if they can give no estimate. A
-- total with a blank part is unknown. Fish whose length is in no size class belong to no study.
with samples as (
    select
        stock,
        year,
        size_class,
        sample,
        bool_or(is_blank and not is_left_out) as is_blank,
        sum(if(is_left_out, 0, n_fish)) as n_fish,
        sum(if(is_spawner and not is_left_out, n_fish, 0)) as n_spawners,
        sum(n_censored) as n_censored,
        sum(n_other_stocks) as n_other_stocks,
        sum(variance) as variance,
        sum(if(is_left_out, 0, n_unmeasured)) as n_unmeasured,
        sum(sharing_se) / nullif(sum(n_fish), 0) as sharing_cv
    from {{ ref('int_study_cells') }}
    where size_class != 'unknown' and sample != 'catch_sample'
    group by all
),

totals as (
    select
        stock,
        year,
        size_class,
        {% for name, term in {
            'marked': "if(sample = 'marked', if(is_blank, null, n_fish), 0)",
            'inspected': "if(sample != 'marked', if(is_blank, null, n_fish), 0)",
            'recaptured': "if(sample = 'recaptured', if(is_blank, null, n_fish), 0)",
            'spawners_inspected': "if(sample != 'marked', if(is_blank, null, n_spawners), 0)",
        }.items() %}
            round({{ sum_if_known(term) }}, 6) as {{ name }},
        {% endfor %}
        round(coalesce(sum(n_censored), 0), 6) as censored,
        round(coalesce(sum(n_other_stocks), 0), 6) as other_stocks,
        round(coalesce(sum(variance), 0), 6) as marked_variance,
        round(coalesce(sum(n_unmeasured), 0), 6) as unmeasured,
        sqrt(sum(sharing_cv ** 2)) as sharing_cv,
        string_agg(sample, ' and ' order by sample) filter (where is_blank) as blank_samples
    from samples
    group by stock, year, size_class
),

uncounted as (
    select
        stock,
        year,
        string_agg(recovery_stratum, ', ' order by recovery_stratum) filter (where is_blank and is_left_out)
            as blank_strata,
        string_agg(recovery_stratum, ', ' order by recovery_stratum) filter (where not is_blank and is_left_out)
            as catchless_strata,
        string_agg(recovery_stratum, ', ' order by recovery_stratum) filter (where not is_blank and not is_left_out)
            as doubtful_strata
    from {{ ref('int_uncounted_strata') }}
    group by all
),

-- A tag that is lost or misread leaves a recapture with no release stratum in any study.
lost as (
    select
        stock,
        year,
        {{ share_of_fish("tag_status is not null and release_stratum is null") }} as lost_share
    from {{ ref('int_inspected') }}
    where is_marked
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
        avg(coalesce(
            {{ setting('mark_recapture.dropout.dropped', 'double') }}
            / {{ setting('mark_recapture.dropout.tagged', 'double') }},
            radio.dropped / radio.tagged
        )) over (partition by stock) as usual_dropout
    from totals
    inner join {{ ref('int_stock_years') }} using (stock, year)
    left join {{ ref('int_dropout_rates') }} as radio using (stock, year)
)

select
    studies.* exclude (sharing_cv, blank_samples, usual_dropout),
    -- Marks that dropped out are no part of the run.
    inspected + {{ at_least_zero('marked * (1 - coalesce(dropped / tagged, 0)) - recaptured') }} as fish_seen,
    coalesce(lost.lost_share, 0) as lost_share,
    'A tally of ' || blank_samples || ' fish is blank, so there is no estimate. Fill it in, with 0 if there were none.'
        as problem,
    [
        {
            'level': 'warning',
            'code': 'blank_tally',
            'text': 'Inspection stratum ' || blank_strata || ' has a blank tally, so all its fish are left out. The '
            || 'estimate is biased if they were marked at another rate. Fill it in, with 0 if there were none.'
        },
        {
            'level': 'warning',
            'code': 'recaptures_without_catch',
            'text': 'Inspection stratum ' || catchless_strata || ' has recaptures and no unmarked fish, so it is '
            || 'left out. Load its unmarked fish, as 0 if there were none.'
        },
        {
            'level': 'warning',
            'code': 'recaptures_without_catch',
            'text': 'Inspection stratum ' || doubtful_strata || ' has recaptures and no unmarked fish. If those are '
            || 'missing, the estimate is too low: load them, under the same name.'
        }
    ] as gap_caveats,
    list_concat(years.caveats, [
        {
            'level': if(censored > 0.02 * marked, 'warning', 'note'),
            'code': 'censored_and_dropout',
            'text': case
                when censored > 0 and dropped > 0
                    then 'Tags are censored and a dropout rate applies, so the same fish may be taken off twice.'
            end
        },
        {
            'level': if(usual_dropout > 0.1, 'warning', 'note'),
            'code': 'no_dropout_rate',
            'text': case when tagged is null and censored = 0 and usual_dropout > 0 then format(
                'It allows for no dropout, though other years allow for about {:.0f}%, so it may be high. Set '
                || 'mark_recapture.dropout, with dropped: 0 if there was none.',
                100 * usual_dropout
            ) end
        },
        {
            -- An error of 0.4 standard errors takes a 95% interval to 93%.
            'level': if(sharing_cv * sqrt(recaptured) > 0.4, 'warning', 'note'),
            'code': 'unmeasured_fish',
            'text': case when unmeasured > (marked + inspected) / 4 then format(
                'It counts {:.0f} fish of no known size, shared out as the measured ones are. The error of that is '
                || 'not in its interval.',
                unmeasured
            ) end
        }
    ]) as caveats
from studies
inner join {{ ref('int_sighting_caveats') }} as years using (stock, year)
left join uncounted using (stock, year)
left join lost using (stock, year)

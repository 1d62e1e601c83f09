-- Every estimate of the run past the marking site, with the one selected for each size class.
with spawners_and_harvest as (
    select
        fits.* replace (
            fits.estimate + coalesce(above.harvest, 0) as estimate,
            sqrt(fits.se ** 2 + coalesce(above.variance, 0)) as se,
            fits.ci_lower + coalesce(above.harvest, 0) as ci_lower,
            fits.ci_upper + coalesce(above.harvest, 0) as ci_upper
        )
    from {{ ref('int_proportion_estimates') }} as fits
    left join {{ ref('int_harvest_above') }} as above using (stock, year, size_class)
),

selective as (
    select distinct
        stock,
        year
    from {{ ref('int_study_results') }}
    where test = 'ks_marked_recaptured' and p_value < 0.001
),

proportions as (
    select
        stock,
        year,
        size_class,
        'proportion' as method,
        fits.estimate,
        fits.se,
        {{ at_least_seen('fits.ci_lower', 'studies.fish_seen', 'fits.estimate') }} as ci_lower,
        fits.ci_upper,
        studies.marked,
        studies.inspected,
        studies.recaptured,
        inputs.base_dropout_error * inputs.sampled / inputs.base_sampled as dropout_error,
        coalesce(fits.estimate >= coalesce(studies.fish_seen, 0), false) as is_admissible,
        is_admissible as is_best,
        case
            when fits.problem is not null then fits.problem
            when not is_admissible then 'Inadmissible: It is fewer than the fish that were seen.'
            when {{ setting('method') }} = 'proportion' then {{ pinned_because(setting('reason')) }}
            when studies.problem is not null then 'Selected because a tally of this class is blank.'
            when studies.recaptured > studies.marked
                then 'Selected because this class has more recaptures than marks: check its size classes.'
            else format(
                'Selected because this class has too few recaptures ({:g}) for a precise estimate of its own.',
                coalesce(studies.recaptured, 0)
            )
        end as why,
        format(
            'It rests on {} fish, and on its {:.0f} of {:.0f} fish in the {} from the spawning grounds.',
            inputs.base_classes,
            inputs.sampled,
            inputs.sampled + inputs.base_sampled,
            if(inputs.kind = 'asl', 'age samples', 'inspections')
        ) as note,
        fits.problem,
        studies.marked * studies.inspected / nullif(fits.estimate, 0) as expected_recaptures,
        case when is_admissible then [
            {
                'level': if(selective.stock is null, 'note', 'warning'),
                'code': 'by_proportion',
                'text': concat(
                    'It is by proportion, so biased if sampling favoured a size.',
                    if(selective.stock is null, null, ' The length tests show that it did.')
                )
            },
            {
                'level': 'warning',
                'code': 'proportion_against_tags',
                -- The square root of a count has a standard error of 1 / 2.
                'text': case when abs(sqrt(studies.recaptured + 0.375) - sqrt(expected_recaptures + 0.375)) > 1.65
                    then format(
                        'By proportion it should have about {:.0f} recaptures, and it has {:g}. Check its size '
                        || 'classes, and that its recaptures are loaded.',
                        expected_recaptures, studies.recaptured
                    )
                end
            }
        ] end as caveats
    from spawners_and_harvest as fits
    inner join {{ ref('int_proportion_inputs') }} as inputs using (stock, year, size_class)
    inner join {{ ref('int_stock_years') }} using (stock, year)
    left join {{ ref('int_studies') }} as studies using (stock, year, size_class)
    left join selective using (stock, year)
),

estimates as (
    select * exclude (is_pinned) from {{ ref('int_tag_estimates') }}
    union all by name
    select * exclude (expected_recaptures) from proportions
),

selected as (
    select
        *,
        arg_max(method, method = 'proportion') filter (where is_best)
            over (partition by stock, year, size_class) as selected_method
    from estimates
)

select
    * exclude (is_best, why, note, selected_method),
    coalesce(method = selected_method, false) as is_selected,
    {{ caveat_text(at_level('caveats', 'warning')) }} as warning,
    concat_ws(
        ' ',
        case
            when is_selected or not is_admissible then why
            else concat('Not selected', ': ' || selected_method || ' comes first', '.')
        end,
        note,
        {{ caveat_text(at_level('caveats', 'note')) }},
        case when is_selected then warning end
    ) as reason
from selected

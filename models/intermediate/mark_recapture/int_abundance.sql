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
        case when is_admissible then 'It is by proportion, so biased if sampling favoured a size.' end as warning
    from spawners_and_harvest as fits
    inner join {{ ref('int_proportion_inputs') }} as inputs using (stock, year, size_class)
    inner join {{ ref('int_stock_years') }} using (stock, year)
    left join {{ ref('int_studies') }} as studies using (stock, year, size_class)
),

estimates as (
    select * exclude (is_pinned) from {{ ref('int_tag_estimates') }}
    union all by name
    select * from proportions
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
    concat_ws(
        ' ',
        case
            when is_selected or not is_admissible then why
            else concat('Not selected', ': ' || selected_method || ' comes first', '.')
        end,
        note,
        case when is_selected then warning end
    ) as reason
from selected

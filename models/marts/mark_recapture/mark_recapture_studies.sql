select
    stock,
    year,
    size_class,
    studies.marked,
    studies.inspected,
    studies.recaptured,
    studies.censored,
    studies.other_stocks,
    sqrt(studies.marked_variance) as marked_se,
    studies.unmeasured,
    studies.dropped / studies.tagged as dropout_rate,
    studies.fish_seen,
    results.size_case,
    results.size_scenario,
    results.sex_case,
    results.sex_scenario,
    case
        when events.uses_releases and events.uses_inspections then 'both'
        when events.uses_releases then 'releases'
        when events.uses_inspections then 'inspections'
    end as composition_from,
    results.called_for[1] as method_called_for,
    upper(results.note[1]) || results.note[2:] || '.' as findings
from {{ ref('int_studies') }} as studies
inner join {{ ref('int_study_results') }} as results using (stock, year, size_class)
left join {{ ref('int_composition_events') }} as events using (stock, year, size_class)
where results.record = 'study'

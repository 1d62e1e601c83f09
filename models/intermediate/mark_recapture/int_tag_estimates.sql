-- Every estimate from marks. The best of a study is the pinned method, else the first admissible one
-- of those that its tests call for.
with fitted_elsewhere as (
    {% for model in ['int_bayesian_estimates', 'int_genetic_estimates'] %}
        select
            stock,
            year,
            size_class,
            method,
            estimate,
            se,
            ci_lower,
            ci_upper,
            is_admissible,
            reason
        from {{ ref(model) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

fits as (
    select
        stock,
        year,
        size_class,
        method,
        estimate,
        se,
        ci_lower,
        ci_upper,
        bootstrap_se,
        bootstrap_bias,
        problem,
        note,
        caveats
    from {{ ref('int_study_results') }}
    where record = 'estimate'
    union all by name
    select
        * exclude (is_admissible, reason),
        if(is_admissible, null, reason) as problem,
        if(is_admissible, reason, null) as note
    from fitted_elsewhere
),

decisions as (
    select
        stock,
        year,
        size_class,
        called_for,
        note as findings,
        caveats as tests_caveats
    from {{ ref('int_study_results') }}
    where record = 'study'
),

judged as (
    select
        fits.* replace (
            case
                when fits.problem is not null then fits.problem
                when fits.estimate < studies.fish_seen - 1e-3
                    then 'It is fewer than the ' || cast(round(studies.fish_seen) as bigint) || ' fish that were seen.'
            end as problem,
            {{ at_least_seen('fits.ci_lower', 'studies.fish_seen', 'fits.estimate') }} as ci_lower
        ),
        decisions.* exclude (stock, year, size_class),
        studies.marked,
        studies.inspected,
        studies.recaptured,
        studies.caveats as marks_caveats,
        studies.gap_caveats,
        studies.dropped / studies.tagged as dropout_rate,
        sqrt(studies.dropped / studies.tagged / (studies.tagged - studies.dropped)) as dropout_cv,
        {{ setting('mark_recapture.min_recaptures', 'double') }} as min_recaptures,
        {{ setting('reason') }} as pin_reason,
        {{ setting('method') }} as pin
    from fits
    left join {{ ref('int_studies') }} as studies using (stock, year, size_class)
    left join decisions using (stock, year, size_class)
    inner join {{ ref('int_stock_years') }} using (stock, year)
),

ranked as (
    select
        *,
        problem is null and estimate is not null as is_admissible,
        {{ is_pinned('pin', 'method') }} as is_pinned,
        case when is_admissible then if(is_pinned, 0, list_position(called_for, method)) end as preference
    from judged
),

chosen as (
    select
        *,
        -- A pinned figure for all sizes displaces those for classes.
        coalesce(preference = min(preference) over study, false)
        and (size_class = 'all' or not bool_or(size_class = 'all' and preference is not distinct from 0) over season)
            as is_best,
        bool_or(is_pinned and not is_admissible) over study as has_failed_pin
    from ranked
    window
        study as (partition by stock, year, size_class),
        season as (partition by stock, year)
)

select
    stock,
    year,
    size_class,
    method,
    estimate,
    se,
    ci_lower,
    ci_upper,
    bootstrap_se,
    bootstrap_bias,
    marked,
    inspected,
    recaptured,
    -- The part of the standard error that is the dropout rate's.
    if(method != 'genetic' and dropout_cv > 0, least(estimate * dropout_cv, se), 0) as dropout_error,
    is_admissible,
    is_pinned,
    is_best,
    case
        when not is_admissible then concat_ws(
            ' ',
            if(estimate is null, null, 'Inadmissible:'),
            problem,
            {{ caveat_text(at_level('marks_caveats', 'warning')) }}
        )
        when not is_best then null
        when is_pinned then {{ pinned_because('pin_reason') }}
        when called_for = ['chapman'] then 'Selected because nothing calls for strata: ' || findings || '.'
        when preference = 1 then 'Selected because ' || findings || '.'
        else 'Selected because ' || findings || '; and no admissible fit came from '
            || array_to_string(called_for[:preference - 1], ' or ') || '.'
    end as why,
    problem,
    note,
    -- The Bayesian model meets gaps in its own way, and the genetic estimate uses no tags.
    case when is_admissible and method != 'genetic' then list_concat(
        [
            {
                'level': 'note',
                'code': 'dropout',
                'text': format('It allows for a dropout of {:.1f}%.', 100 * dropout_rate)
            },
            {
                'level': 'note',
                'code': 'unused_setting',
                'text': case
                    when is_best and has_failed_pin and not is_pinned then 'The pinned method has no admissible fit.'
                end
            },
            {
                'level': 'warning',
                'code': 'few_recaptures',
                'text': case
                    when recaptured < min_recaptures
                        then format('With so few recaptures ({:g}), it is imprecise and may be biased.', recaptured)
                end
            },
            {
                'level': 'warning',
                'code': 'no_unmarked_fish',
                'text': case
                    when recaptured in (marked, inspected)
                        then 'Every fish of one event was also in the other: check that unmarked fish were loaded.'
                end
            }
        ],
        if(method = 'bayesian', [], gap_caveats),
        tests_caveats,
        marks_caveats,
        caveats
    ) end as caveats
from chosen

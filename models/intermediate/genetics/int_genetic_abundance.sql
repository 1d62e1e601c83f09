-- Genetic mark-recapture (Bednarski et al. 2022, Appendix J): N = (E + C p_c) / p, where E and C p_c are
-- the marked groups' escapement and harvest, and p is their share at the tagging site.
-- The harvest is that of mark_recapture.harvest_above, which later comes off N, or else of every sampled
-- fishery. One with no sample is taken to have p_c = p, and so adds its whole harvest U to N.
-- By the delta method, var(N) = (var(E) + var(C p_c) + (N - U)^2 var(p)) / p^2 + var(U).
with years as (
    select
        *,
        [{{ name_key('name') }} for name in {{ setting('mark_recapture.harvest_above', 'varchar[]') }}] as above,
        coalesce({{ setting('method') }} = 'genetic', false) as is_pinned
    from {{ ref('int_marked_escapement') }}
    inner join {{ ref('int_stock_years') }} using (stock, year)
),

samples as (
    select
        samples.*,
        marked.proportion,
        marked.se,
        marked.weighted_by
    from {{ ref('int_mixture_samples') }} as samples
    left join (
        select * from {{ ref('int_mixture_fits') }}
        where level = 'marked'
    ) as marked using (stock, year, "sample")
    where not is_stray
),

inriver as (
    select
        stock,
        year,
        count(*) as n_samples,
        if(n_samples = 1, min(proportion), null) as marked_proportion,
        if(n_samples = 1, min(se), null) as marked_proportion_se,
        min(weighted_by) as weighted_by
    from samples
    where source = 'inriver'
    group by all
),

-- A harvest with no standard error is taken as counted.
taken as (
    select
        stock,
        year,
        {{ name_key('fishery') }} as fishery_key,
        min(fishery) as fishery,
        {{ sum_if_known('harvest') }} as catch,
        {{ sum_if_known('variance') }} as catch_variance
    from {{ ref('int_harvest') }}
    semi join years using (stock, year)
    group by all
),

fisheries as (
    select
        *,
        if(len(above) > 0, coalesce(fishery_key in above, false), "sample" is not null) as is_included,
        count(*) over (partition by stock, year, fishery_key) > 1 as is_sampled_twice
    from (
        select
            *,
            unnest(coalesce(fisheries, [null])) as fishery_key
        from samples
        where source = 'harvest'
    ) as sampled
    full join taken using (stock, year, fishery_key)
    inner join (select stock, year, above from years) as years using (stock, year)
),

catches as (
    select
        stock,
        year,
        "sample",
        any_value(proportion) as p,
        any_value(se) ** 2 as p_variance,
        {{ sum_if_known('catch') }} as catch,
        {{ sum_if_known('catch_variance') }} as catch_variance,
        {{ each_once('fishery', ', ') }} as names,
        bool_or(is_sampled_twice) as is_sampled_twice
    from fisheries
    where is_included
    group by stock, year, "sample"
),

harvests as (
    select
        stock,
        year,
        {{ sum_if_known('if("sample" is null, 0, catch * p)') }} as sampled,
        sum({{ goodman_variance('catch', 'catch_variance', 'p', 'p_variance') }}) as sampled_variance,
        {{ sum_if_known('if("sample" is null, catch, 0)') }} as unsampled,
        sum(catch_variance) filter (where "sample" is null) as unsampled_variance,
        sum(catch_variance * p) as marked_covariance,
        min(names) filter (where "sample" is null and catch > 0) as unsampled_names,
        {{ each_once('names', ', ') }} as names,
        bool_or(is_sampled_twice) as is_sampled_twice
    from catches
    group by all
),

left_out as (
    select
        stock,
        year,
        {{ each_once('"sample"', ', ') }} as unused_samples
    from fisheries
    where not is_included
    group by all
),

judged as (
    select
        *,
        harvests.stock is not null as has_harvest,
        if(has_harvest, sampled + if(unsampled = 0, 0, unsampled * marked_proportion), 0) as marked_harvest,
        case
            when coalesce(n_samples, 0) != 1
                then 'It needs exactly one sample whose source is inriver.'
                    || if(n_samples > 1, ' Load the weeks of a season as one collection.', '')
            when marked_proportion is null then 'The inriver sample has no stock composition.'
            when escapement_problem is not null then escapement_problem
            when marked_harvest is null
                then 'A harvest sample has no stock composition, or the harvest of a fishery is blank or not loaded.'
            when is_sampled_twice then 'Two samples stand for one fishery.'
            when marked_proportion < 2 * marked_proportion_se then 'The marked groups are too rare in the sample.'
        end as problem,
        case when problem is null then (marked_escapement + marked_harvest) / marked_proportion end as estimate,
        sqrt(
            (
                escapement_variance + coalesce(sampled_variance, 0)
                + ((estimate - coalesce(unsampled, 0)) * marked_proportion_se) ** 2
            ) / marked_proportion ** 2
            + coalesce(unsampled_variance, 0)
        ) as se
    from years
    left join inriver using (stock, year)
    left join harvests using (stock, year)
    left join left_out using (stock, year)
)

select
    stock,
    year,
    marked_escapement,
    is_expanded,
    cast(marked_harvest as double) as marked_harvest,
    marked_proportion,
    marked_proportion_se,
    estimate,
    se,
    {{ normal_limit('estimate', 'se', '-') }} as ci_lower,
    {{ normal_limit('estimate', 'se', '+') }} as ci_upper,
    [
        { 'level': 'note', 'code': 'exploratory', 'text': 'Genetic mark-recapture is exploratory.' },
        {
            'level': if(n_samples is null and not is_pinned, 'note', 'warning'), 'code': 'no_genetic_estimate',
            'text': 'There is no genetic estimate. ' || problem
        }
    ] || if(problem is not null, [], [
        {
            'level': if(len(above) > 0, 'warning', 'note'), 'code': 'no_genetic_harvest',
            'text': case when not has_harvest then if(
                len(above) > 0,
                'No harvest is loaded for the fisheries above the tagging site, so none is included.',
                'No harvest was sampled, so none is included.'
            ) end
        },
        {
            'level': if(unsampled > 0.25 * estimate, 'warning', 'note'), 'code': 'borrowed_marked_share',
            'text': format(
                'The harvest of {} ({:,.0f} fish) has no genetic sample, and is taken to hold the marked groups '
                || 'in the share that they have at the tagging site.',
                unsampled_names, unsampled
            )
        },
        {
            'level': if(is_pinned, 'warning', 'note'), 'code': 'harvest_not_taken_off',
            'text': case when len(above) = 0 then format(
                'The genetic estimate includes the harvest of {}. List it in mark_recapture.harvest_above, '
                || 'or it is not taken off the escapement.',
                names
            ) end
        },
        {
            'level': 'note', 'code': 'unused_rows',
            'text': 'The genetic estimate leaves out the sample ' || unused_samples
            || ', whose fishery is not in mark_recapture.harvest_above.'
        },
        {
            'level': 'warning', 'code': 'partial_marked_count',
            'text': 'Only some sizes of ' || partial_counts || ' are counted, and the genetic sample may be of all, '
            || 'so the estimate may be low. Load the count of every size.'
        },
        {
            'level': 'note', 'code': 'unweighted_genotypes',
            'text': case when weighted_by = 'none' then 'The inriver sample is not weighted by catch.' end
        },
        {
            'level': 'note', 'code': 'few_marked',
            'text': case when marked_proportion < 0.2 then 'The marked groups are under 20% of the run.' end
        }
    ]) as caveats,
    -- The covariance of N with the harvest that it was made from.
    coalesce(marked_covariance / nullif(marked_proportion, 0), 0) + coalesce(unsampled_variance, 0)
        as harvest_covariance
from judged

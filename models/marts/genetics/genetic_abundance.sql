-- Genetic mark-recapture (Bednarski et al. 2022, Appendix J): N = (E + C p_c) / p, where E and C p_c are
-- the marked groups' escapement and harvest, and p is their share at the tagging site.
-- By the delta method, var(N) = (var(E) + var(C p_c) + N^2 var(p)) / p^2.
with marked as (
    select * from {{ ref('int_mixture_fits') }}
    where level = 'marked'
),

samples as (
    select
        samples.*,
        marked.proportion,
        marked.se,
        marked.weighted_by
    from {{ ref('int_mixture_samples') }} as samples
    left join marked using (stock, year, "sample")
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
catches as (
    select
        stock,
        year,
        "sample",
        any_value(fisheries) as fisheries,
        any_value(proportion) as p,
        any_value(samples.se) ** 2 as p_variance,
        {{ sum_if_known('harvest') }} as catch,
        sum(coalesce(taken.se, 0) ** 2) as catch_variance
    from (select *, unnest(coalesce(fisheries, [null])) as fishery_key from samples where source = 'harvest') as samples
    left join (select *, lower(fishery) as fishery_key from {{ ref('annual_harvest') }}) as taken
        using (stock, year, fishery_key)
    group by stock, year, "sample"
),

harvest as (
    select
        stock,
        year,
        {{ sum_if_known('catch * p') }} as harvest,
        sum({{ goodman_variance('catch', 'catch_variance', 'p', 'p_variance') }}) as harvest_variance,
        flatten(list(fisheries)) as fisheries
    from catches
    group by all
),

judged as (
    select
        *,
        if(fisheries is null, 0, harvest) as marked_harvest,
        case
            when coalesce(n_samples, 0) != 1 then 'It needs exactly one sample whose source is inriver.'
            when marked_proportion is null then 'The inriver sample has no stock composition.'
            when escapement_problem is not null then escapement_problem
            when marked_harvest is null then 'A harvest sample has no stock composition, or its fishery no harvest.'
            when len(fisheries) > len(list_distinct(fisheries)) then 'Two samples stand for one fishery.'
            when marked_proportion < 2 * marked_proportion_se then 'The marked groups are too rare in the sample.'
        end as problem,
        case when problem is null then (marked_escapement + marked_harvest) / marked_proportion end as estimate,
        sqrt(escapement_variance + coalesce(harvest_variance, 0) + (estimate * marked_proportion_se) ** 2)
        / marked_proportion as se
    from {{ ref('int_marked_escapement') }}
    left join inriver using (stock, year)
    left join harvest using (stock, year)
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
    concat_ws(
        ' ',
        'Genetic mark-recapture is exploratory.',
        problem,
        case when problem is null and fisheries is null then 'No harvest was sampled, so none is included.' end,
        case when problem is null and weighted_by = 'none' then 'The inriver sample is not weighted by catch.' end,
        case when problem is null and marked_proportion < 0.2 then 'The marked groups are under 20% of the run.' end
    ) as reason
from judged

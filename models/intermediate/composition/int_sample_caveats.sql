-- What to know of each weighted or pooled sample: how it was drawn and how precise it is, with the
-- caveats of what it leaves out, fails to cover, or is weighted by.

-- The size of a simple random sample that would be as precise.
with precisions as (
    select
        design_id,
        sum(sample_size) as n_used,
        1 / nullif(sum(weight ** 2 * fpc / nullif(sample_size, 0)), 0) as n_effective,
        arg_max(
            format(
                '{:g} fish stand for {:,.0f} in {}', sample_size, n_fish,
                concat_ws(', ', nullif(part, 'all'), site, 'week ' || sampled_week)
            ),
            (weight ** 2 / sample_size, part, site, sampled_week)
        ) filter (where sample_size > 0 and weight < 1) as thinnest
    from {{ ref('int_sample_strata') }}
    semi join {{ ref('int_judged_pools') }} using (design_id, breakdown)
    group by all
),

events as (
    select
        stock,
        year,
        bool_or(are_releases_biased) as are_releases_biased,
        bool_or(are_inspections_biased) as are_inspections_biased,
        bool_or(takes_releases and not uses_inspections) as is_second_event_replaced
    from {{ ref('int_sample_events') }}
    group by all
),

published as (
    select
        {{ sample_key() }},
        count(distinct set_id) as n_sets,
        count(distinct (size_class, site)) as n_places
    from {{ ref('int_published_samples') }}
    group by all
),

stratified as (
    select distinct
        stock,
        year,
        source,
        true as has_study_strata
    from {{ ref('int_source_parts') }}
    where from_mm is not null or sex is not null
)

select
    design_id,
    list_filter(list_concat(left_out.caveats, unsampled.caveats, sizes.caveats, [
        {
            'level': 'warning',
            'code': 'thin_sample',
            'text': case
                when n_effective >= 20 or not is_counted then null
                when thinnest is not null then format(
                    'The sample is worth only {:.0f} fish, since {}. Load more ages{}.', n_effective, thinnest,
                    if(by_week, ', or raise composition.min_week_sample to pool thin weeks', '')
                )
                when n_effective is not null then format('The sample is of only {:g} fish. Load more ages.', n_used)
            end
        },
        {
            'level': if(is_counted, 'note', 'warning'),
            'code': 'combined_proportions',
            'text': case
                when n_sets > if(is_weighted, n_places, 1) then format(
                    'It combines {} sets of published proportions{}.', n_sets,
                    if(is_counted, ' by their sample sizes', ' as equals: give each its sample_size')
                )
            end
        },
        {
            'level': 'warning',
            'code': 'selective_event',
            'text': case
                when record != 'fish' or (by_size and has_study_strata) then null
                when source = 'escapement' and are_inspections_biased or source = 'inriver' and are_releases_biased
                    then 'The sample is from an event that the tagging study found selective by size. '
                        || 'Load the ages of the other event, or estimate each size class apart.'
            end
        },
        {
            'level': 'note',
            'code': 'second_event_replaced',
            'text': case
                when record = 'fish' and source != 'harvest' and is_second_event_replaced
                    then 'The second event was selective, so the released fish give the ages.'
            end
        }
    ]), lambda caveat: caveat['text'] is not null) as caveats
from {{ ref('int_sample_designs') }}
left join {{ ref('int_left_out_caveats') }} as left_out using (design_id)
left join {{ ref('int_unsampled_caveats') }} as unsampled using (design_id)
left join {{ ref('int_sample_size_caveats') }} as sizes using (design_id)
left join precisions using (design_id)
left join events using (stock, year)
left join published using ({{ sample_key() }})
left join stratified using (stock, year, source)
where is_best

{{ config(materialized='view') }}

-- The caveats of each sample whose sizes are not those of its source, or whose weights are in doubt.
{% set source = 'stock, year, source, fishery' %}

with samples as (
    select
        {{ sample_key() }},
        list_distinct(list(size_class)) as sampled_classes,
        bool_and(is_of_the_total) as is_of_the_total
    from {{ ref('int_sample_tallies') }}
    where is_telling
    group by all
),

weights as (
    select
        {{ source }},
        list_sort(list_distinct(list(size_class))) as classes,
        max(unsized_share) as unsized_share,
        bool_or(is_minimum) as is_minimum
    from {{ ref('int_source_parts') }}
    left join {{ ref('int_source_classes') }} using ({{ source }}, size_class)
    left join {{ ref('int_source_totals') }} using (stock, year, source)
    group by all
),

unknown_classes as (
    select
        stock,
        year,
        'escapement' as source,
        {{ each_once('size_class', ' or ') }} as unknown_classes
    from {{ ref('escapement_by_size') }}
    semi join (select * from {{ ref('int_escapement') }} where escapement is null) as unknown using (stock, year)
    where escapement is null and size_class != 'all'
    group by all
),

declared as (
    select
        stock,
        year,
        list(size_class) as every_class
    from {{ ref('int_size_classes') }}
    group by all
)

select
    design_id,
    [
        {
            'level': 'warning',
            'code': 'doubtful_weights',
            'text': case
                when unknown_classes is not null
                    then 'The number of ' || unknown_classes || ' fish is unknown, so the sample is not weighted by it.'
                when is_weighted and is_minimum
                    then 'The sample is weighted by a count that missed part of the run, whose ages may differ.'
                when unsized_share > 0.1 and not list_contains(sampled_classes, 'all') then format(
                    '{:.0f}% of the fish have no size class, so the sample is weighted by a guess, or not at all. '
                    || 'Fill in their class.', 100 * unsized_share
                )
            end
        },
        {
            'level': if(
                size_basis = 'all' or (every_class = ['all'] or size_basis is null) and len(classes) > 1,
                'note', 'warning'
            ),
            'code': 'sample_not_by_size',
            'text': case
                when not by_size and classes != ['all'] and not is_of_the_total
                    then 'The total is of ' || array_to_string(classes, ', ')
                        || ' fish, and the sample is not divided by size. '
                        || 'Give it mid-eye lengths or a size_class, which is "' || array_to_string(classes, '+')
                        || '" if it is of just those fish.'
            end
        },
        {
            'level': 'warning',
            'code': 'sample_of_some_sizes',
            'text': case
                when
                    record != 'fish' and not by_size and not is_of_the_total
                    and not list_contains(sampled_classes, 'all')
                    and coalesce(not list_has_all(sampled_classes, every_class), len(sampled_classes) = 1)
                    then 'The proportions are of ' || array_to_string(list_sort(sampled_classes), ', ')
                        || ' fish, and are taken for all sizes. Load the total by size class.'
            end
        }
    ] as caveats
from {{ ref('int_sample_designs') }}
inner join samples using ({{ sample_key() }})
left join weights using ({{ source }})
left join unknown_classes using (stock, year, source)
left join declared using (stock, year)
left join {{ ref('int_size_bases') }} using (stock, year, source)
where is_best

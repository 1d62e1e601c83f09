-- What to know of each weighted or pooled sample: where its fish fail to speak for their source. It is
-- judged by the aged fish, or by the sexed where none are aged.
{% set source = 'stock, year, source, fishery' %}

with designs as (
    select * from {{ ref('int_sample_designs') }}
    where is_best
),

pools as (
    select * from {{ ref('int_sample_pools') }}
    semi join designs using (design_id)
    where breakdown in ('age', 'sex')
    qualify breakdown = min(breakdown) over (partition by design_id)
),

fish as (
    select
        designs.design_id,
        tallies.*,
        case
            when by_size and tallies.part is null then if(is_sized, 'of another size', 'unsized')
            when by_site and tallies.site_key is null then 'unsited'
            when not pools.is_used then 'undated'
        end as left_out
    from {{ ref('int_sample_tallies') }} as tallies
    inner join designs using ({{ sample_key() }})
    left join pools
        on
            designs.design_id = pools.design_id
            and if(by_size, tallies.part, 'all') = pools.part
            and if(by_site, tallies.site_key, '') = pools.site_key
            and coalesce(tallies.stat_week, 0) = pools.week_key
    where is_telling
),

-- Fish that are left out matter if they would plainly have changed the share of some age.
ages as (
    select
        design_id,
        sum(n_fish) as n_all,
        sum(if(left_out is null, n_fish, 0)) as n_kept,
        sum(n_all) over design as all_fish,
        sum(n_kept) over design as kept_fish,
        n_all / all_fish as p,
        (p - n_kept / kept_fish) ** 2 > greatest(0.05 ** 2, 12 * p * (1 - p) * (1 / kept_fish - 1 / all_fish))
            as is_moved
    from fish
    where left_out is distinct from 'of another size'
    group by design_id, age
    window design as (partition by design_id)
),

samples as (
    select
        design_id,
        sum(n_fish) filter (where left_out = 'undated') as n_undated,
        sum(n_fish) filter (where left_out = 'unsized') as n_unsized,
        sum(n_fish) filter (where left_out = 'unsited') as n_unsited,
        list_distinct(list(size_class)) as sampled_classes,
        count(distinct site) as n_named_sites,
        count(distinct site_key) as n_counted_sites
    from fish
    group by all
),

-- The size of a simple random sample that would be as precise.
precisions as (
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
    semi join pools using (design_id, breakdown)
    group by all
),

-- A week is far from the samples if it is beyond the first or last of them, or over two weeks from any.
weeks as (
    select
        *,
        min(season_week) filter (where week_key = sampled_week) over place as first_sampled,
        max(season_week) filter (where week_key = sampled_week) over place as last_sampled,
        has_weeks and passed > 0 and (
            season_week not between first_sampled and last_sampled or abs(week_key - sampled_week) between 3 and 49
        ) as is_far
    from pools
    window place as (partition by design_id, part, sampled_site)
),

seasons as (
    select
        design_id,
        sum(passed) filter (where is_far) / sum(passed) as far_share,
        array_to_string(list_sort(list_distinct(list(stat_week) filter (where is_far))), ', ') as far_weeks,
        sum(passed) filter (where not is_used) / sum(passed) as undated_share,
        {{ each_once('case when passed > 0 and not has_sample then part end', ' or ') }} as unsampled_parts
    from (
        select
            *,
            count(n_sampled) over (partition by design_id, part) > 0 as has_sample
        from weeks
    )
    group by all
),

sites as (
    select
        design_id,
        min(site) as site,
        sum(n_fish) / sum(sum(n_fish)) over (partition by design_id) as share,
        coalesce(any_value(n_sampled) >= any_value(min_week_sample), false) as has_sample
    from designs
    inner join {{ ref('int_source_passage') }} using ({{ source }})
    left join (
        select
            design_id,
            site_key,
            sum(n_fish) as n_sampled
        from fish
        group by all
    ) as sampled using (design_id, site_key)
    group by design_id, site_key
    qualify count(*) over (partition by design_id) > 1
),

unsampled_sites as (
    select
        design_id,
        sum(share) as unsampled_share,
        {{ each_once("coalesce(nullif(site, ''), 'an unnamed site')", ' or ') }} as unsampled_sites
    from sites
    where not has_sample
    group by all
),

-- A total is of some sizes only if the settings have a class that it lacks, or none from 0 mm.
sizes as (
    select
        {{ source }},
        list_sort(list_distinct(list(size_class))) as classes,
        bool_or(from_mm is not null or sex is not null) as has_study_strata
    from {{ ref('int_source_parts') }}
    group by all
),

weights as (
    select
        {{ source }},
        max(unsized_share) as unsized_share,
        bool_or(is_minimum) as is_minimum
    from {{ ref('int_source_classes') }}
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
        list(size_class) as every_class,
        min(from_mm) as shortest_mm
    from {{ ref('int_size_classes') }}
    group by all
),

-- The classes that a total lacks do not matter if they are few in the years that have them all.
rare_classes as (
    select
        stock,
        list(size_class) as rare_classes
    from (
        select
            stock,
            size_class,
            sum(n_fish) / sum(sum(n_fish)) over (partition by stock) as share
        from {{ ref('int_source_classes') }}
        inner join sizes using ({{ source }})
        inner join declared using (stock, year)
        where source = 'escapement' and list_has_all(classes, every_class)
        group by stock, size_class
    )
    where share < 0.1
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

judged as (
    select
        *,
        classes != ['all']
        and coalesce(shortest_mm > 0 or not list_has_all(classes || rare_classes, every_class), len(classes) = 1)
            as is_of_some_sizes,
        if(is_moved, 'warning', 'note') as left_out_level,
        if(is_moved, ' Their ages differ from the rest: fill in what they lack.', '') as left_out_advice
    from designs
    inner join samples using (design_id)
    left join (select design_id, bool_or(is_moved) as is_moved from ages group by all) as moved using (design_id)
    left join precisions using (design_id)
    left join seasons using (design_id)
    left join unsampled_sites using (design_id)
    left join sizes using ({{ source }})
    left join weights using ({{ source }})
    left join unknown_classes using (stock, year, source)
    left join declared using (stock, year)
    left join rare_classes using (stock)
    left join events using (stock, year)
    left join published using ({{ sample_key() }})
)

select
    design_id,
    list_filter([
        {% for name, fish in [
            ('undated', 'undated fish'),
            ('unsized', 'fish of unknown size or sex'),
            ('unsited', 'fish from no counted site')
        ] %}
            {
                'level': left_out_level,
                'code': '{{ name }}_samples',
                'text': format('{:g} {{ fish }} are left out.', n_{{ name }}) || left_out_advice
            },
        {% endfor %}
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
            'level': if(far_share > 0.25, 'warning', 'note'),
            'code': 'unsampled_weeks',
            'text': case when far_share > 0.1 then format(
                '{:.0f}% of the fish are of weeks with no sample ({}), and take the ages of the nearest '
                || 'sampled week. Load any samples of those weeks.', 100 * far_share, far_weeks
            ) end
        },
        {
            'level': if(undated_share > 0.25, 'warning', 'note'),
            'code': 'undated_fish',
            'text': format(
                '{:.1f}% of the fish have no week, and take the ages of the rest. Load their weeks.',
                100 * undated_share
            )
        },
        {
            'level': if(unsampled_share > 0.2 and (n_counted_sites > 0 or n_named_sites > 1), 'warning', 'note'),
            'code': 'unsampled_site',
            'text': format(
                'No sample names {}, with {:.0f}% of the fish, so they take the ages of another site or of all. '
                || 'Give each sample the site that its fish were counted at.', unsampled_sites, 100 * unsampled_share
            )
        },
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
            'level': 'note',
            'code': 'unsampled_size',
            'text': case
                when by_size
                    then 'The few ' || unsampled_parts || ' fish have no sample, and take the ages of the rest.'
            end
        },
        {
            'level': if(is_of_some_sizes, 'warning', 'note'),
            'code': 'sample_not_by_size',
            'text': case
                when not by_size and classes != ['all']
                    then 'The total is of ' || array_to_string(classes, ', ')
                        || ' fish, and the sample is not divided by size. Give it a size_class or lengths.'
            end
        },
        {
            'level': 'warning',
            'code': 'sample_of_some_sizes',
            'text': case
                when
                    record != 'fish' and not by_size and not list_contains(sampled_classes, 'all')
                    and coalesce(not list_has_all(sampled_classes, every_class), len(sampled_classes) = 1)
                    then 'The proportions are of ' || array_to_string(list_sort(sampled_classes), ', ')
                        || ' fish, and are taken for all sizes. Load the total by size class.'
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
    ], lambda caveat: caveat['text'] is not null) as caveats
from judged

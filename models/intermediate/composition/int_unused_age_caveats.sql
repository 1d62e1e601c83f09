{{ config(materialized='view') }}

-- The ages and settings that reach no composition, or no fish.
{% set own = 'stock, year, source, fishery' %}

with samples as (
    select
        {{ own }},
        named_fishery,
        kind,
        is_used,
        sum(n_aged) as n_aged
    from {{ ref('int_sample_kinds') }}
    where n_aged > 0
    group by all
),

harvests as (
    select
        stock,
        year,
        list_distinct(list({{ name_key('fishery') }})) as fishery_keys,
        {{ each_once('fishery', ', ') }} as fisheries
    from {{ ref('int_harvest_parts') }}
    group by all
),

-- A sample of a fishery that has no harvest is lent to those that have no sample.
foreign_samples as (
    select
        stock,
        year,
        [{
            'level': if(bool_or(matters), 'warning', 'note'),
            'code': 'unused_rows',
            'text': format(
                'Aged fish name the fishery {}, and harvest is loaded only for {}. They are taken for any harvest '
                || 'with no sample. Spell the fishery as its harvest does, or load that harvest.',
                {{ each_once('named_fishery', ', ') }}, min(fisheries)
            )
        }] as caveats
    from samples
    inner join harvests using (stock, year)
    left join {{ ref('int_age_uses') }} using ({{ own }})
    where
        source = 'harvest' and named_fishery != 'all'
        and not list_has_any(fishery_keys, ['all', {{ name_key('named_fishery') }}])
    group by stock, year
),

passed_over as (
    select
        {{ own }},
        min(method) filter (where is_selected) as chosen,
        max(sample_size) filter (where is_stray) as n_stray,
        bool_or(method = 'pooled') as has_fish,
        bool_or(method = 'compositions') as has_proportions,
        bool_or(method = 'estimates') as has_estimates
    from {{ ref('int_age_candidates') }}
    where breakdown = 'age'
    group by all
)

select * from foreign_samples

union all

select
    stock,
    year,
    [{
        'level': 'note',
        'code': 'unused_rows',
        'text': case
            when n_stray is not null then format(
                'A sample of only {:g} aged fish of the {} gives way to a larger one.', n_stray, {{ source_name() }}
            )
            when
                has_fish and chosen in ('estimates', 'compositions') or has_proportions and chosen != 'compositions'
                or has_estimates and chosen != 'estimates'
                then format(
                    'The {} has more than one record of its ages, and `{}` is used. '
                    || 'age_composition_candidates has the others.', {{ source_name() }}, chosen
                )
            when not has_total
                then format(
                    'The {} has ages and no total, so they give proportions and no fish. '
                    || 'Load its total, or check the year and source.', {{ source_name() }}
                )
        end
    }] as caveats
from passed_over
inner join {{ ref('int_age_uses') }} using ({{ own }})

union all

select
    stock,
    year,
    [{
        'level': 'note',
        'code': 'unused_rows',
        'text': format(
            'The {:g} aged fish of the {} in {} are not used, since one kind of table often repeats another.',
            sum(n_aged), {{ source_name() }}, kind
        )
    }] as caveats
from samples
where not is_used
group by {{ own }}, kind

union all

select
    stock,
    year,
    [{
        'level': 'note',
        'code': 'unused_rows',
        'text': format(
            '{:g} aged fish of a mixed harvest have no origin, so they give no stock its ages.', sum(n_fish)
        )
    }] as caveats
from (
    select
        *,
        {{ name_key("coalesce(fishery, '')") }} as fishery_key
    from {{ ref('int_fish') }}
) as fish
semi join (
    select distinct
        stock,
        year,
        {{ name_key("coalesce(named_fishery, '')") }} as fishery_key
    from {{ ref('int_classified_fish') }}
) as mixed using (stock, year, fishery_key)
where source = 'harvest' and origin is null and age is not null and n_fish > 0
group by stock, year

union all

select
    stock,
    null as year,
    [{
        'level': 'note',
        'code': 'unused_setting',
        'text': 'composition.min_week_sample is set, and no sample is weighted by week or site. '
        || 'That needs dated samples, and counts or harvest by week.'
    }] as caveats
from {{ ref('int_stocks') }}
anti join (select * from {{ ref('int_sample_designs') }} where by_week or by_site) as weighted using (stock)
where {{ setting('composition.min_week_sample', 'integer') }} != 2

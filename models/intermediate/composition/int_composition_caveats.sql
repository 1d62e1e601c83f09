-- The caveats of the age compositions that are used, and of the samples and settings that reach none.
-- A doubt is only a note where the ages divide under a tenth of the run, or no part of it.
{% set own = 'stock, year, source, fishery' %}

with candidates as (
    select distinct
        {{ own }},
        method,
        sample_size,
        is_stray,
        is_preferred,
        is_selected,
        caveats
    from {{ ref('int_age_candidates') }}
    where breakdown = 'age'
),

shares as (
    select * from {{ ref('int_composition') }}
    where breakdown = 'age'
),

runs as (
    select
        stock,
        year,
        sum(total) filter (where source in ('escapement', 'harvest')) as run,
        list(source) filter (where total is not null) as totals,
        bool_or(source = 'escapement' and total is not null) as has_escapement
    from {{ ref('int_source_totals') }}
    group by all
),

divisions as (
    select * from {{ ref('int_age_loans') }}
    where basis = 'age'
),

uses as (
    select
        stock,
        year,
        ages_from as source,
        fishery,
        sum(abs(n_fish)) filter (where divisions.source != 'inriver') as n_divided
    from divisions
    group by all
),

of_samples as (
    select
        stock,
        year,
        case
            when source = 'harvest' then coalesce(n_divided >= run / 10, not is_selected)
            when source = 'inriver' then n_divided is not null or not is_selected or not coalesce(has_escapement, false)
            else true
        end as matters,
        [
            {
                'level': if(matters, caveat['level'], 'note'),
                'code': caveat['code'],
                'text': 'For the ' || {{ source_name() }} || ': ' || caveat['text']
            } for caveat in candidates.caveats
        ] as caveats
    from candidates
    left join uses using ({{ own }})
    left join runs using (stock, year)
    where is_preferred
),

of_sources as (
    select distinct
        stock,
        year,
        caveats
    from shares
    where len(caveats) > 0
),

borrowers as (
    select
        stock,
        year,
        borrower,
        sum(n_fish) / nullif(any_value(run), 0) as share,
        {{ each_once(source_name('ages_from'), ' and the ') }} as lenders,
        bool_or(ages_from != 'harvest') as takes_river_ages
    from {{ ref('int_harvest_loans') }}
    inner join runs using (stock, year)
    where basis = 'age' and is_borrowed and n_fish > 0
    group by all
),

-- Borrowed ages are in doubt where the fishery's own, in other years, plainly differed from the spawners'.
biases as (
    select
        stock,
        year,
        borrower,
        max(difference) as difference
    from borrowers
    inner join {{ ref('int_fishery_age_differences') }} using (stock)
    where
        takes_river_ages
        and fishery_key in ('all', {{ name_key('borrower') }})
        and difference * share > {{ negligible_share() }}
    group by all
),

borrowed as (
    select
        stock,
        year,
        [{
            'level': if(difference is null, 'note', 'warning'),
            'code': 'borrowed_ages',
            'text': format(
                'The harvest{} has no sample of its own, and takes the ages of the {}. It is {:.0f}% of the run.{}',
                coalesce(' of ' || {{ each_once("nullif(borrower, 'all')", ', ') }}, ''),
                min(lenders), 100 * sum(share),
                coalesce(format(
                    ' In years when both were sampled, their shares of one age differed by {:.0f} points: '
                    || 'load its samples.', 100 * difference
                ), '')
            )
        }] as caveats
    from borrowers
    left join biases using (stock, year, borrower)
    group by stock, year, difference
    union all
    select distinct
        stock,
        year,
        [{
            'level': 'note',
            'code': 'borrowed_ages',
            'text': 'The escapement has no sample of its own, and takes the ages of the inriver run'
            || if(method = 'inriver_less_harvest', ' less its harvest.', '.')
        }] as caveats
    from shares
    where source = 'escapement' and contains(ages_from, 'inriver')
),

samples as (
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
            'level': if(max(n_divided) >= max(run) / 10, 'warning', 'note'),
            'code': 'unused_rows',
            'text': format(
                'Aged fish name the fishery {}, and harvest is loaded only for {}. They are taken for any harvest '
                || 'with no sample. Spell the fishery as its harvest does, or load that harvest.',
                {{ each_once('named_fishery', ', ') }}, min(fisheries)
            )
        }] as caveats
    from samples
    inner join harvests using (stock, year)
    left join uses using ({{ own }})
    left join runs using (stock, year)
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
    from candidates
    group by all
),

unused as (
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
                when not coalesce(list_has_any(totals, [source, if(source = 'inriver', 'escapement', 'run')]), false)
                    then format(
                        'The {} has ages and no total, so they give proportions and no fish. '
                        || 'Load its total, or check the year and source.', {{ source_name() }}
                    )
            end
        }] as caveats
    from passed_over
    left join runs using (stock, year)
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
),

every_caveat as (
    {% for relation in [
        'of_samples', 'of_sources', 'borrowed', ref('int_unusual_age_years'), 'foreign_samples', 'unused'
    ] %}
        select stock, year, caveats from {{ relation }}
        {% if not loop.last %}union{% endif %}
    {% endfor %}
)

{{ caveat_rows('every_caveat', 'composition') }}

-- Every composition that a source and fishery has of its own, and which one is used. `breakdown` is
-- age, total_age, age_sex or sex. `n_fish_se` is given by methods that know better than Goodman's
-- product of `total` and the proportion. A weighting or correction that failed has one row, with no
-- proportion, and the biased composition that it would have put right is not used in its place.
-- Where ages cover only part of a total, the rest is a row with no age or sex.
{% set own = 'stock, year, source, fishery, breakdown' %}

with candidates as (
    select * from {{ ref('int_ages_loaded') }}
    union all by name
    select * from {{ ref('int_ages_sampled') }}
    union all by name
    select
        * exclude (warning, note),
        'all' as fishery,
        [
            { 'level': 'warning', 'code': 'doubtful_correction', 'text': warning },
            { 'level': 'note', 'code': 'corrected_gear', 'text': note }
        ] as caveats
    from {{ ref('int_ages_corrected') }}
),

ranked as (
    select
        candidates.* exclude (is_best, coverage, caveats),
        coalesce(coverage < 1 - {{ negligible_share() }}, false) as is_partial,
        if(is_partial, coverage, 1) as covered,
        case
            when method = 'estimates' and (is_partial or proportion is null) then 7
            when method = 'compositions' and (is_partial or proportion is null) then 6
            when method in ('estimates', 'harvest_by_age') then 1
            when method = 'compositions' then 2
            when gears.is_corrected then case when starts_with(method, 'selectivity') then 3 end
            when method = 'uncorrected' then 5
            when is_best then 4
        end as preference,
        list_filter(candidates.caveats || [
            {
                'level': 'warning',
                'code': 'unaged_fish',
                'text': case when is_partial then format(
                    'What was loaded gives the {} of only {:.0f}% of the fish, and the rest are unknown. '
                    || 'Load the missing ages or size classes.', if(ends_with(breakdown, 'sex'), 'sex', 'ages'),
                    100 * coverage
                ) end
            },
            {
                'level': 'warning',
                'code': 'uncorrected_gear',
                'text': case
                    when
                        method = 'uncorrected' and not gears.is_corrected
                        or preference = 4 and not gears.has_other_fish
                        then 'The gear is selective, and selectivity.correct_years leaves this year out.'
                end
            },
            {
                'level': 'warning',
                'code': 'unknown_gear',
                'text': case when preference in (2, 3, 4) then doubts.text end
            }
        ], lambda caveat: caveat['text'] is not null) as caveats
    from candidates
    left join {{ ref('int_selective_years') }} as gears using (stock, year, source)
    left join {{ ref('int_unknown_gears') }} as doubts
        on
            candidates.stock = doubts.stock
            and candidates.year = doubts.year
            and candidates.source = doubts.source
            and (candidates.method = 'compositions') = doubts.is_published
),

-- A few stray fish give way to a real sample: of their own source, or else one that it can borrow.
weighed as (
    select
        *,
        case when preference is not null and proportion is not null then sample_size end as n_offered,
        max(n_offered) over (partition by {{ own }}) as n_own,
        max(n_offered) filter (where source != 'harvest') over (partition by stock, year, breakdown) as n_other,
        {{ is_stray('sample_size', 'n_own') }}
        or (source != 'inriver' and {{ is_stray('sample_size', 'n_other', 3) }} and total > 5 * sample_size) is true
            as is_stray
    from ranked
),

chosen as (
    select
        * exclude (preference, n_offered, n_own, n_other),
        coalesce(
            not is_stray and preference = min(preference) filter (where not is_stray) over (partition by {{ own }}),
            false
        ) as is_preferred,
        is_preferred and proportion is not null as is_selected,
        {{ caveat_text() }} as note
    from weighed
)

select
    * exclude (is_partial, covered) replace (
        proportion * covered as proportion, se * covered as se, n_fish_se * covered as n_fish_se
    )
from chosen

union all by name

select distinct
    {{ own }},
    method,
    samples,
    sample_size,
    total,
    1 - covered as proportion,
    is_stray,
    is_preferred,
    is_selected,
    caveats,
    note
from chosen
where is_partial and proportion is not null

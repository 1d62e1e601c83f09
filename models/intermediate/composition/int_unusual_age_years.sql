{{ config(materialized='view') }}

-- Warnings that only a stock's other years can give: of an age that is missing, a sample that lacks a
-- weighting which mattered in them, and a tally of fish that has lost its age.
{% set series = 'stock, source, fishery' %}

with shares as (
    select * from {{ ref('int_age_candidates') }}
    where breakdown = 'total_age' and proportion > 0
),

aged_years as (
    select
        {{ series }},
        year,
        count(*) over (partition by {{ series }}) as n_years
    from shares
    where is_selected
    group by {{ series }}, year
    having coalesce(max(sample_size), 30) >= 30 and count(total_age) = count(*)
),

usual_ages as (
    select
        {{ series }},
        total_age,
        count(*) as n_seen,
        min(proportion) as least_share,
        list(year) as years
    from shares
    inner join aged_years using ({{ series }}, year)
    where is_selected
    group by {{ series }}, total_age, n_years
    having n_seen >= greatest(3, 0.75 * n_years) and least_share >= 0.05
),

designs as (
    select
        *,
        list_filter(
            [if(by_size, 'size', null), if(by_site, 'site', null), if(by_week, 'week', null)],
            lambda way: way is not null
        ) as ways
    from {{ ref('int_sample_designs') }}
    semi join (select * from shares where is_selected) as selected using ({{ series }}, year, method)
    where record = 'fish'
),

-- How far weighting moved the share of any age.
shifts as (
    select
        {{ series }},
        year,
        max(abs(weighted.proportion - pooled.proportion)) as shift
    from (select * from shares where is_selected) as weighted
    inner join (select * from shares where method = 'pooled') as pooled using ({{ series }}, year, total_age)
    group by all
),

usual_ways as (
    select
        {{ series }},
        way,
        avg(shift) as usual_shift
    from (select {{ series }}, year, unnest(ways) as way from designs) as weighted
    inner join shifts using ({{ series }}, year)
    group by all
    having usual_shift > {{ negligible_share() }}
),

tallies as (
    select
        stock,
        year,
        source,
        sum(if(age is null and length_mm is null and n_fish > 1, n_fish, 0)) as n_unaged,
        n_unaged / sum(n_fish) as unaged_share
    from {{ ref('int_fish') }}
    where kind = 'asl' and n_fish > 0
    group by stock, year, source
    having count(age) > 0
),

doubts as (
    select
        stock,
        year,
        'missing_age' as code,
        format(
            'The {} has no fish of total age {}, which is at least {:.0f}% of it in each of {} other years. '
            || 'Look for a lost row or a blank age.', {{ source_name() }}, total_age, 100 * least_share, n_seen
        ) as text
    from usual_ages
    inner join aged_years using ({{ series }})
    where not list_contains(years, year)
    union all
    select
        stock,
        year,
        'unweighted_sample' as code,
        format(
            'The sample of the {} is not weighted by {}. In years that are, weighting moves an age by {:.0f} points. '
            || 'Load what the counts or the sample lack.',
            {{ source_name() }}, {{ each_once('way', ' or ') }}, 100 * max(usual_shift)
        ) as text
    from designs
    inner join usual_ways using ({{ series }})
    where not list_contains(ways, way)
    group by {{ series }}, year
    union all
    select
        stock,
        year,
        'unaged_tally' as code,
        format(
            '{:g} fish of the {} are tallied with no age, far more than in other years. They are left out, '
            || 'and may all be of one age: fill it in.', n_unaged, {{ source_name(fishery="'all'") }}
        ) as text
    from tallies
    qualify
        unaged_share > {{ negligible_share() }} + 2 * max(unaged_share) over (
            partition by stock, source rows between unbounded preceding and unbounded following exclude current row
        )
)

select
    stock,
    year,
    [{ 'level': 'warning', 'code': code, 'text': text }] as caveats
from doubts

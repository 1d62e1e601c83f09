-- The composition of each part of a run, in proportions and in fish: the sum over its loans.
-- `ages_from` says whose ages were used. `escapement_covariance` is that of n_fish with the
-- escapement's n_fish, which is not zero where one sample gives the ages of both.
{% set cell = 'stock, year, breakdown, group_key' %}

with terms as not materialized (
    select
        *,
        concat_ws(' ', age, total_age, sex) as group_key
    from {{ ref('int_age_terms') }}
),

-- Loans from one sample share its error.
samples as (
    select
        {{ cell }},
        source,
        ages_from,
        fishery,
        age,
        total_age,
        sex,
        sum(proportion) as only_proportion,
        {{ sum_if_known('se') }} as only_se,
        sum(n_fish) as fish,
        {{ sum_if_known('lent_to * se') }} as error,
        {{ sum_if_known('variance') }} + if(count(*) > 1, error ** 2 - sum((lent_to * se) ** 2), 0) as fish_variance
    from terms
    group by {{ cell }}, source, ages_from, fishery, age, total_age, sex
),

cells as (
    select
        {{ cell }},
        samples.source,
        samples.age,
        samples.total_age,
        samples.sex,
        sum(samples.only_proportion) as only_proportion,
        sum(samples.only_se) as only_se,
        sum(samples.fish) as fish,
        {{ sum_if_known('samples.error ** 2') }} as sample_variance,
        {{ sum_if_known('samples.fish_variance') }} as fish_variance,
        coalesce(sum(samples.error * spawners.error), 0) as escapement_covariance
    from samples
    left join (
        select * from samples
        where source = 'escapement'
    ) as spawners using ({{ cell }}, ages_from, fishery)
    group by all
),

lenders as (
    select distinct
        stock,
        year,
        source,
        breakdown,
        ages_from,
        fishery,
        size_class,
        n_loans,
        source_fish,
        is_difference,
        ignores_size,
        sample_size,
        method,
        samples,
        note
    from terms
),

sources as (
    select
        stock,
        year,
        source,
        breakdown,
        max(n_loans) = 1 as is_single,
        max(source_fish) as total,
        {{ sum_if_known('sample_size') }} as sample_size,
        case
            when bool_or(is_difference) then 'inriver_less_harvest'
            when source = 'inriver' and bool_or(ages_from != 'inriver') then 'escapement_plus_harvest'
            when max(n_loans) > 1 and bool_or(method != 'harvest_by_age') then 'by_fishery'
            else min(method)
        end as method,
        {{ each_once('ages_from', ', ') }} as ages_from,
        {{ each_once('samples', '; ') }} as samples,
        {{ each_once('note', ' ') }} as sample_note,
        bool_or(ignores_size) as ignores_size
    from lenders
    group by stock, year, source, breakdown
),

composed as (
    select
        *,
        if(is_single, only_proportion, greatest(fish, 0) / sum(greatest(fish, 0)) over whole) as proportion,
        -sum(least(fish, 0)) over whole as excess
    from cells
    inner join sources using (stock, year, source, breakdown)
    window whole as (partition by stock, year, source, breakdown)
)

select
    stock,
    year,
    source,
    breakdown,
    age,
    total_age,
    sex,
    proportion,
    if(is_single, only_se, sqrt(sample_variance) / total) as se,
    total * proportion as n_fish,
    sqrt({{ at_least_zero('fish_variance') }}) as n_fish_se,
    coalesce(is_minimum, false) as is_minimum,
    escapement_covariance,
    sample_size,
    method,
    ages_from,
    samples,
    list_filter([
        {
            'level': 'note',
            'code': 'borrowed_sizes',
            'text': case when ignores_size then 'Harvest of one size class takes the ages of other sizes too.' end
        },
        {
            'level': if(excess > {{ negligible_share() }} * total, 'warning', 'note'),
            'code': 'harvest_over_run',
            'text': case when excess >= 0.5 then format(
                'The harvest exceeds the run by {:.0f} fish in some groups, which are set to zero. '
                || 'Check the samples of the inriver run and of its harvest.', excess
            ) end
        }
    ], lambda caveat: caveat['text'] is not null) as caveats,
    nullif(concat_ws(' ', sample_note, {{ caveat_text() }}), '') as note
from composed
left join (select stock, year, source, is_minimum from {{ ref('int_source_totals') }}) as totals
    using (stock, year, source)

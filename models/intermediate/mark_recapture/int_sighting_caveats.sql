-- One row a stock-year with tagging data, and the doubts that its rows raise for all its studies.
-- A fault that touches few fish is a note.
with sightings as (
    select
        stock,
        year,
        {% for name, condition in {
            'n_marks': "kind = 'releases' and is_marked and not is_repeat",
            'n_inspected': "kind = 'inspections' and not is_repeat",
            'n_recaptures': "kind = 'inspections' and is_marked and not is_repeat",
            'n_unknown': "is_marked is null",
            'n_unknown_releases': "is_marked is null and kind = 'releases'",
            'n_old_tags': "has_old_tag",
            'n_old_recaptures': "has_old_tag and kind = 'inspections'",
            'n_shared_tags': "kind = 'releases' and has_shared_tag",
            'n_marked_again': "kind = 'releases' and is_repeat",
            'n_seen_again': "kind = 'inspections' and is_marked and is_repeat",
        }.items() %}
            coalesce(sum(n_fish) filter (where {{ condition }}), 0) as {{ name }},
        {% endfor %}
        max(n_fish) filter (where is_marked is null) as largest_unknown
    from {{ ref('int_sightings') }}
    group by stock, year
),

recaptures as (
    select
        stock,
        year,
        sum(n_fish) as n_unmatched
    from {{ ref('int_inspected') }}
    where is_unmatched
    group by all
),

censored as (
    select
        stock,
        year,
        bool_or(is_blank) as has_blank_censored,
        sum(n_fish / sampling_fraction) filter (where is_unmatched and is_taken_off) as n_unmatched_censored
    from {{ ref('int_censored') }}
    group by all
),

stocks as (
    select
        stock,
        year,
        list(distinct assigned_stock) filter (where assigned_stock is not null) as stocks
    from {{ ref('int_marks') }}
    group by all
),

-- Two fish are often alike, but two tallies seldom are.
tallies as (
    select
        * exclude (load_id, source_sheet, source_row),
        count(*) as n_rows
    from {{ ref('int_fish') }}
    where kind in ('releases', 'inspections') and n_fish >= 5
    group by all
    having n_rows > 1
),

copies as (
    select
        stock,
        year,
        max(kind) as copied_kind
    from tallies
    inner join sightings using (stock, year)
    where (n_rows - 1) * n_fish > 0.05 * case
        when kind = 'releases' then n_marks when is_marked then n_recaptures else n_inspected
    end
    group by all
),

years as (
    select
        *,
        {{ setting('mark_recapture.assigned_stock') }} as own_stock
    from sightings
    inner join {{ ref('int_stock_years') }} using (stock, year)
    left join recaptures using (stock, year)
    left join censored using (stock, year)
    left join stocks using (stock, year)
    left join copies using (stock, year)
)

select
    stock,
    year,
    [
        {
            'level': if(
                n_unknown > 0.1 * n_inspected or n_unknown_releases > 0.03 * n_marks
                or largest_unknown > greatest(0.1 * n_recaptures, 1),
                'warning', 'note'
            ),
            'code': 'unknown_marks',
            'text': case when n_unknown > 0 then format(
                'Fish that are not known to be marked or unmarked ({:.0f}) are left out, which biases the estimate '
                || 'if they were mostly one or the other. Fill in `marked` where it is known.',
                n_unknown
            ) end
        },
        {
            'level': if(n_old_recaptures > greatest(0.05 * n_recaptures, 1), 'warning', 'note'),
            'code': 'tags_of_other_years',
            'text': case when n_old_tags > 0 then format(
                'Tags that were put out in an earlier year and not in this one ({:.0f}) do not count as marks. '
                || 'If they were used again, load their releases; if misread, set tag_status to misread.',
                n_old_tags
            ) end
        },
        {
            'level': if(n_unmatched > greatest(0.1 * n_recaptures, 2), 'warning', 'note'),
            'code': 'unmatched_recaptures',
            'text': case when n_unmatched > 0 then format(
                'Of {:.0f} recaptures, {:.0f} name a tag, batch mark or stratum that matches no earlier release. '
                || 'They count as misread. If their releases are missing, or a word among the tags means none, '
                || 'the estimate is too low.',
                n_recaptures, n_unmatched
            ) end
        },
        {
            'level': if(n_shared_tags > 0.02 * n_marks, 'warning', 'note'),
            'code': 'shared_tags',
            'text': case when n_shared_tags > 0 then format(
                'Fish that repeat a tag number on one day with another length ({:.0f} this year) count as fish of '
                || 'their own.',
                n_shared_tags
            ) end
        },
        {
            'level': 'warning',
            'code': 'repeated_releases',
            'text': case when n_marked_again > greatest(0.15 * n_marks, 5) then format(
                '{:.0f} releases repeat a tag number, and each number counts once. If two series share numbers, '
                || 'give tag_color; if the fish were caught again, set previously_sampled.',
                n_marked_again
            ) end
        },
        {
            'level': 'warning',
            'code': 'repeated_inspections',
            'text': case when n_seen_again > greatest(0.1 * n_recaptures, 2) then format(
                '{:.0f} inspections repeat a tag, and each tag counts once. If unmarked fish are repeated too, the '
                || 'estimate is too high: remove copied rows, or set previously_sampled.',
                n_seen_again
            ) end
        },
        {
            'level': 'warning',
            'code': 'repeated_tallies',
            'text': 'Tallies of ' || copied_kind || ' are alike in every column, and all count. Remove any copy, '
            || 'or add them up in one row.'
        },
        {
            'level': 'warning',
            'code': 'blank_censored',
            'text': case
                when has_blank_censored
                    then 'A number or sampling fraction of censored tags is blank, so too few marks come off and '
                        || 'the estimate may be high. Fill it in.'
            end
        },
        {
            'level': if(n_unmatched_censored > 0.02 * n_marks, 'warning', 'note'),
            'code': 'unmatched_censored',
            'text': format(
                'Censored tags that match no release take {:.0f} off the marks, as if misread. Remove any that are '
                || 'of another study.',
                n_unmatched_censored
            )
        },
        {
            'level': 'warning',
            'code': 'assigned_stock',
            'text': case
                when own_stock is null and len(stocks) > 1
                    then 'Its marks are assigned to several stocks, and all count: set mark_recapture.assigned_stock.'
                when n_marks > 0 and not list_contains(coalesce(stocks, []), own_stock) and own_stock is not null
                    then 'No mark is assigned to ' || own_stock || ', the stock named in mark_recapture.assigned_stock.'
            end
        }
    ] || coalesce(strays.caveats, []) as caveats
from years
left join {{ ref('int_stray_recaptures') }} as strays using (stock, year)

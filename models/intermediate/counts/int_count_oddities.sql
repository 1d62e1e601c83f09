{{ config(materialized='view') }}

-- One row a season of daily counts at a site, with the signs that its figures are not what they seem:
-- days out of service written as 0, running totals, or another site's counts under a second name.
with days as (
    select
        {{ count_season() }},
        date,
        observed as fish,
        lag(observed) over by_date as fish_before,
        sum(if(observed != 0, 1, 0)) over by_date as n_with_fish,
        row_number() over by_date as n
    from {{ ref('int_counted_periods') }}
    where coverage != 'survey' and date is not null and estimate is not null
    window by_date as (partition by {{ count_season() }} order by date)
),

seasons as (
    select
        {{ count_season() }},
        list(fish order by date) as counts,
        sum(fish) as total,
        count(distinct fish) >= 10 as is_varied,
        -- It never falls, and has levelled off for its last fifth.
        is_varied and len(counts) >= 20 and bool_and(fish >= fish_before)
        and counts[-(len(counts) // 5)] >= 0.97 * counts[-1] as is_running_total,
        sum(hash(date, fish)) as fingerprint
    from days
    group by {{ count_season() }}
),

lulls as (
    select
        {{ count_season() }},
        min(date) as first_zero,
        max(date) as last_zero,
        min(n) as first_n,
        max(n) as last_n,
        count(*) as n_days
    from days
    where fish = 0 and n_with_fish > 0
    group by {{ count_season() }}, n_with_fish
),

-- Fish that come in pulses leave true zeros too, so the five days on each side must all be busy.
outages as (
    select
        {{ count_season() }},
        {{ each_once("first_zero || if(n_days > 1, ' to ' || last_zero, '')", ' and ') }} as zero_days
    from (
        select
            * exclude (counts),
            counts[first_n - 5:first_n - 1] as days_before,
            counts[last_n + 1:last_n + 5] as days_after
        from (select * from lulls where first_n > 5)
        inner join seasons using ({{ count_season() }})
    )
    where
        len(days_after) = 5 and list_min(days_before || days_after) >= 10
        and n_days * least(list_median(days_before), list_median(days_after)) >= 0.1 * total
    group by all
),

twinned as (
    select
        *,
        min(site) over (
            partition by stock, year, method, size_class, fingerprint, site = '' or {{ is_total_site('site') }}
        ) as twin,
        string_split({{ place_key('site') }}, ' ') as words,
        string_split({{ place_key('twin') }}, ' ') as twin_words
    from seasons
)

select
    {{ count_season() }},
    [
        {
            'level': 'warning', 'code': 'zeros_in_run',
            'text': 'The count is 0 on ' || zero_days || ', with many fish passing before and after. '
                || 'If no count was made, leave those days blank, and they will be filled.'
        },
        {
            'level': 'warning', 'code': 'running_totals',
            'text': case when is_running_total then format(
                'The daily counts never fall, and level off at {:,.0f}. If they are cumulative, load each day''s own.',
                counts[-1]
            ) end
        },
        {
            -- Under names that are not alike, equal counts may be one count halved between banks.
            'level': if(list_has_all(words, twin_words) or list_has_all(twin_words, words), 'warning', 'note'),
            'code': 'repeated_site',
            'text': case when is_varied and site != twin then format(
                'The counts are the same on every day as those at {}, and both are added. '
                || 'If they are the same fish, remove one.', twin
            ) end
        }
    ] as oddities
from twinned
left join outages using ({{ count_season() }})

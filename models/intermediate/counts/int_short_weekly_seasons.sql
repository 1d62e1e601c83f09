-- Seasons of weekly counts that missed a start or an end, such as one under way. They are not
-- filled. Such a season is two weeks or more shorter than is usual at its site, and in most of the
-- nearest years a fifth of the fish or more passed outside its weeks.
with weeks as (
    select
        {{ count_season() }},
        period,
        {{ running_week('mid_date') }} as week,
        greatest(estimate, 0) as fish
    from {{ ref('int_count_periods') }}
    where is_passage and estimate is not null
    qualify bool_or(period = 'week') over (partition by stock, site, method, size_class)
),

seasons as (
    select
        {{ count_season() }},
        bool_or(period = 'week') as is_weekly,
        min(week) as first_week,
        max(week) as last_week,
        list({ 'week': week, 'fish': fish }) as counts,
        sum(fish) as total
    from weeks
    group by all
),

nearest as (
    select
        {{ count_season() }},
        (other_last - other_first) - (last_week - first_week) as weeks_short,
        list_sum([if(c['week'] between first_week and last_week, 0, c['fish']) for c in other_counts]) / other_total
            as share_outside
    from seasons
    inner join {{ ref('int_count_rules') }} using (stock, year)
    inner join (
        select
            * exclude (is_weekly) rename (
                year as other_year, first_week as other_first, last_week as other_last,
                counts as other_counts, total as other_total
            )
        from seasons
    ) as others using (stock, site, method, size_class)
    where is_weekly and fills and not is_absent_zero and other_year != year and other_total > 0
    qualify row_number() over (partition by {{ count_season() }} order by abs(other_year - year), other_year)
        <= history_years
)

select
    {{ count_season() }},
    format('other years had {:.0f}% of their fish outside its weeks', 100 * median(share_outside)) as shortfall
from nearest
group by {{ count_season() }}
having median(weeks_short) >= 2 and median(share_outside) >= 0.2

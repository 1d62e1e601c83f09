-- The fish of each season that is estimated weekly, tallied by the week in which they became known.
-- Nothing here may depend on a later week. A fish with no date or week takes its stratum's number.
with seasons as (
    select
        stock,
        year
    from {{ ref('int_stock_years') }}
    where {{ setting('in_season.enabled', 'boolean') }}
),

marks as (
    select
        stock,
        year,
        release_stratum,
        coalesce(stat_week, try_cast(release_stratum as integer)) as week,
        sum(n_fish - n_other_stocks) as n_fish
    from {{ ref('int_marks') }}
    semi join seasons using (stock, year)
    group by all
),

inspected as (
    select
        stock,
        year,
        is_marked,
        if(tag is null, null, release_week) as release_week,
        release_stratum,
        coalesce(stat_week, try_cast(recovery_stratum as integer)) as week,
        sum(n_fish) as n_fish
    from {{ ref('int_inspected') }}
    semi join seasons using (stock, year)
    group by all
    union all by name
    select
        stock,
        year,
        false as is_marked,
        coalesce(stat_week, try_cast(stratum as integer)) as week,
        0 as n_fish
    from {{ ref('stg_inspections') }}
    semi join seasons using (stock, year)
    where n_fish = 0 and not is_marked and week is not null
),

-- A recapture known only by its release stratum is shared among that stratum's weeks so far.
traced as (
    select
        inspected.stock,
        inspected.year,
        if(inspected.is_marked, 'recaptured', 'unmarked') as sample,
        inspected.week,
        coalesce(inspected.release_week, marks.week) as release_week,
        inspected.n_fish * coalesce(marks.n_fish / sum(marks.n_fish) over one_tally, 1) as n_fish
    from inspected
    left join marks
        on
            inspected.stock = marks.stock
            and inspected.year = marks.year
            and inspected.release_stratum = marks.release_stratum
            and inspected.release_week is null
            and marks.week <= inspected.week
            and marks.n_fish > 0
    window one_tally as (
        partition by inspected.stock, inspected.year, inspected.release_stratum, inspected.week
    )
),

-- A tag found downstream stands for 1 / sampling_fraction, and counts once however often it is reported.
censored as (
    select
        stock,
        year,
        'censored' as sample,
        {{ stat_week('date') }} as week,
        n_fish / sampling_fraction as n_fish
    from {{ ref('stg_censored_tags') }}
    semi join seasons using (stock, year)
    qualify
        tag is null
        or row_number() over (partition by stock, year, {{ tag_key('tag') }} order by date, n_fish) = 1
)

select * replace (if(release_week <= week, release_week, null) as release_week) from traced
union all by name
select * from censored
union all by name
select
    stock,
    year,
    'marked' as sample,
    week,
    week as release_week,
    n_fish
from marks

-- The fish of each season that is estimated weekly, tallied by the week in which they became known.
-- Nothing here may depend on a later week. A fish with no date or week takes its stratum's number.
-- n_fish is NULL for a blank.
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
        if(count(n_fish) = count(*), sum(n_fish - n_other_stocks), null) as n_fish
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
        n_fish is null as is_blank,
        sum(n_fish) as n_fish
    from {{ ref('int_inspected') }}
    semi join seasons using (stock, year)
    where is_marked is not null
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
        inspected.release_stratum,
        coalesce(inspected.release_week, marks.week) as release_week,
        inspected.n_fish * case
            when marks.week is null then 1
            when count(marks.n_fish) over one_tally < count(marks.week) over one_tally
                then 1 / count(marks.week) over one_tally
            else marks.n_fish / sum(marks.n_fish) over one_tally
        end as n_fish
    from inspected
    left join marks
        on
            inspected.stock = marks.stock
            and inspected.year = marks.year
            and inspected.release_stratum = marks.release_stratum
            and inspected.release_week is null
            and marks.week <= inspected.week
            and marks.n_fish is distinct from 0
    window one_tally as (
        partition by inspected.stock, inspected.year, inspected.release_stratum, inspected.week, inspected.is_blank
    )
),

-- A tag found downstream stands for 1 / sampling_fraction. With a blank fraction it stands for at least itself.
censored as (
    select
        stock,
        year,
        'censored' as sample,
        stat_week as week,
        n_fish / coalesce(sampling_fraction, 1) as n_fish,
        n_fish is null or sampling_fraction is null as is_minimum
    from {{ ref('int_study_fish') }}
    semi join seasons using (stock, year)
    where kind = 'censored_tags'
),

fish as (
    select * replace (if(release_week <= week, release_week, null) as release_week) from traced
    where n_fish is not null or release_week <= week or release_stratum is null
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
)

select * exclude (release_stratum) replace (if(week between 1 and 54, week, null) as week) from fish

-- Each marked fish with its release stratum: the one given, else its batch mark's period (for
-- untagged fish), else its statistical week, else its site. A year uses one of these for all fish.
with schedule as (
    select
        stock,
        year,
        unnest(map_entries({{ setting('mark_recapture.batch_marks', 'map(varchar, varchar)') }})) as entry
    from {{ ref('int_stock_years') }}
),

scheduled as (
    select
        stock,
        year,
        cast(entry['key'] as integer) as first_week,
        entry['value'] as batch_mark,
        lead(first_week, 1, 99) over (partition by stock, year order by first_week) as next_week
    from schedule
),

fish as (
    select fish.* replace (coalesce(fish.batch_mark, scheduled.batch_mark) as batch_mark)
    from {{ ref('int_study_fish') }} as fish
    left join scheduled
        on
            fish.stock = scheduled.stock
            and fish.year = scheduled.year
            and fish.stat_week >= scheduled.first_week
            and fish.stat_week < scheduled.next_week
    where fish.kind = 'releases'
),

-- A mark that is dropped for some weeks and then used again starts a new period.
runs as (
    select
        *,
        dense_rank() over (partition by stock, year order by stat_week)
        - dense_rank() over (partition by stock, year, batch_mark order by stat_week) as weeks_unused
    from fish
),

periods as (
    select
        * exclude (weeks_unused),
        min(stat_week) over (partition by stock, year, batch_mark, weeks_unused) as batch_first_week
    from runs
)

select
    * exclude (stratum, release_stratum),
    case
        when count(stratum) over study > 0 then stratum
        when count(batch_mark) over study > 0 and count(tag) over study = 0
            then case when batch_mark is not null then coalesce(cast(batch_first_week as varchar), batch_mark) end
        when count(stat_week) over study > 0 then cast(stat_week as varchar)
        else site
    end as release_stratum
from periods
window study as (partition by stock, year)

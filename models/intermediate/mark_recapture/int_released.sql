-- Each marked fish with its release stratum: the one given, else its batch mark's period (for
-- untagged fish), else its statistical week, else its site. A year uses the first that most have.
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
),

designs as (
    select
        stock,
        year,
        case
            when {{ share_of_fish('stratum is not null') }} >= 0.5 then 'stratum'
            when {{ share_of_fish('batch_mark is not null and tag is null') }} >= 0.5 then 'batch'
            when {{ share_of_fish('stat_week is not null') }} >= 0.5 then 'week'
            when {{ share_of_fish('site is not null') }} >= 0.5 then 'site'
        end as basis
    from fish
    group by stock, year
)

select
    periods.* exclude (stratum, release_stratum),
    case basis
        when 'stratum' then stratum
        when 'batch' then if(batch_mark is null, null, coalesce(cast(batch_first_week as varchar), batch_mark))
        when 'week' then cast(stat_week as varchar)
        when 'site' then site
    end as release_stratum
from periods
inner join designs using (stock, year)

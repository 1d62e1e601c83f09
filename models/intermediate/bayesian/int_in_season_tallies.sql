-- For each week from the first inspection on, the tallies of that week and those before it. A blank
-- keeps a row of its own.
with fish as (
    select * from {{ ref('int_in_season_fish') }}
    where week is not null
),

weeks as (
    select
        stock,
        year,
        cast(unnest(generate_series(
            min(week) filter (where sample in ('recaptured', 'unmarked') and n_fish > 0),
            max(week) filter (where sample != 'censored' and n_fish > 0)
        )) as integer) as stat_week
    from fish
    group by stock, year
),

known as (
    select
        weeks.stock,
        weeks.year,
        weeks.stat_week,
        fish.sample,
        cast(fish.release_week as varchar) as release_stratum,
        if(fish.sample = 'marked', null, cast(fish.week as varchar)) as recovery_stratum,
        fish.n_fish is null as is_blank,
        sum(fish.n_fish) as n_fish
    from weeks
    inner join fish on weeks.stock = fish.stock and weeks.year = fish.year and fish.week <= weeks.stat_week
    group by all
),

-- Tags found downstream so far come off all weeks' marks in proportion.
remaining as (
    select
        *,
        sum(if(sample = 'censored', n_fish, 0)) over one_week
        / nullif(sum(if(sample = 'marked', n_fish, 0)) over one_week, 0) as censored_share
    from known
    window one_week as (partition by stock, year, stat_week)
),

-- Dropout is agreed before the season: the settings, else the latest earlier year's telemetry.
dropout as (
    select
        years.stock,
        years.year,
        coalesce(
            {{ setting('in_season.dropout.dropped', 'double') }},
            {{ setting('mark_recapture.dropout.dropped', 'double') }},
            earlier.dropped
        ) as dropped,
        coalesce(
            {{ setting('in_season.dropout.tagged', 'double') }},
            {{ setting('mark_recapture.dropout.tagged', 'double') }},
            earlier.tagged
        ) as tagged
    from {{ ref('int_stock_years') }} as years
    asof left join {{ ref('int_dropout_rates') }} as earlier
        on years.stock = earlier.stock and years.year > earlier.year
)

select
    stock,
    year,
    stat_week,
    sample,
    release_stratum,
    recovery_stratum,
    -- Rounding keeps the order of the sums from changing a week's draws.
    round(n_fish * if(sample = 'marked', greatest(1 - coalesce(censored_share, 0), 0), 1), 6) as n_fish,
    dropped,
    tagged
from remaining
inner join dropout using (stock, year)
where sample != 'censored'

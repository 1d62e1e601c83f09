-- The three samples of each study as tallies: marked, recaptured, and unmarked in event 2. A fourth,
-- catch_sample, holds the `asl` lengths of a catch whose unmarked fish were only counted.
-- Unmeasured fish are shared among the size classes as the measured fish of their sample are, and
-- those of a catch as that catch's are. Where a sample has too few measured fish, the year is one
-- study of all sizes. n_fish is the fish that are known; is_blank says that there were others.
with inspected as (
    select
        inspected.*,
        coalesce(uncounted.is_left_out, false) as is_left_out,
        -- Where nearly all unmarked fish were harvested, so were the recaptures.
        source = 'harvest' or coalesce(
            sum(n_fish) filter (where not is_marked and source = 'harvest') over season
            > 0.99 * sum(n_fish) filter (where not is_marked) over season,
            false
        ) as is_caught
    from {{ ref('int_inspected') }} as inspected
    left join {{ ref('int_uncounted_strata') }} as uncounted using (stock, year, recovery_stratum)
    where n_fish is distinct from 0
    window season as (partition by stock, year)
),

counted_only as (
    select
        stock,
        year
    from inspected
    where is_caught and not is_marked
    group by all
    having not {{ speaks_for(
        'sum(n_fish) filter (where length_mm is not null or size_class is not null)', 'sum(n_fish)'
    ) }}
),

fish as (
    select
        stock,
        year,
        'marked' as sample,
        false as is_catch,
        size_class,
        release_stratum,
        length_mm,
        sex,
        false as is_left_out,
        n_marks is null as is_blank,
        sum(n_marks) as n_fish,
        sum(n_censored) as n_censored,
        sum(n_other_stocks) as n_other_stocks,
        sum(variance) as variance
    from {{ ref('int_marks') }}
    group by all

    union all by name

    -- A recapture has a length and a sex from each event. Either stands in for the other.
    select
        stock,
        year,
        if(is_marked, 'recaptured', 'unmarked') as sample,
        is_caught and not is_marked as is_catch,
        size_class,
        release_stratum,
        recovery_stratum,
        coalesce(release_length_mm, inspected.length_mm) as length_mm,
        coalesce(release_sex, inspected.sex) as sex,
        coalesce(inspected.length_mm, release_length_mm) as recovery_length_mm,
        coalesce(inspected.sex, release_sex) as recovery_sex,
        source = 'escapement' as is_spawner,
        is_left_out,
        inspected.n_fish is null as is_blank,
        sum(n_fish) as n_fish
    from inspected
    group by all

    union all by name

    select
        stock,
        year,
        'catch_sample' as sample,
        false as is_catch,
        nullif(size_class, 'all') as size_class,
        length_mef_mm as length_mm,
        sex,
        false as is_left_out,
        false as is_blank,
        sum(n_fish) as n_fish
    from {{ ref('int_fish') }}
    semi join counted_only using (stock, year)
    where
        kind = 'asl' and source = 'harvest' and n_fish > 0
        and (length_mef_mm is not null or size_class not in ('all', 'unknown'))
    group by all
),

classed as (
    select
        stock,
        year,
        sample,
        is_catch,
        size_class,
        coalesce(sum(fish.n_fish), 0) as n_fish,
        sum(sum(fish.n_fish) filter (where size_class is not null)) over part as n_measured
    from fish
    group by stock, year, sample, is_catch, size_class
    window part as (partition by stock, year, sample, is_catch)
    -- With no unmeasured fish, there is nothing to share out.
    qualify
        size_class is not null
        and (
            {{ speaks_for('n_measured', 'sum(sum(fish.n_fish)) over part') }}
            or count(*) over part = count(size_class) over part
        )
),

catches as (
    select
        stock,
        year,
        size_class,
        sum(sum(n_fish)) over (partition by stock, year) as n_caught,
        sum(if(is_marked, n_fish, 0)) as n_recaptured
    from inspected
    where is_caught
    group by stock, year, size_class
),

-- A class's unmarked fish are its share of the whole catch, less its recaptures.
unmarked_in_catch as (
    select
        stock,
        year,
        'unmarked' as sample,
        true as is_catch,
        size_class,
        greatest(
            whole.n_caught * n_fish / sum(n_fish) over (partition by stock, year) - coalesce(n_recaptured, 0), 0
        ) as n_fish,
        n_measured
    from classed
    inner join (select distinct stock, year, n_caught from catches) as whole using (stock, year)
    left join catches using (stock, year, size_class)
    where sample = 'catch_sample'
),

-- A catch and the spawning grounds lend each other their sizes only if one of them has none.
guides as (
    select
        parts.*,
        measured.size_class,
        measured.n_fish,
        measured.n_measured,
        measured.is_catch = parts.is_catch as is_own
    from (select distinct stock, year, sample, is_catch from fish) as parts
    inner join (from classed union all by name from unmarked_in_catch) as measured using (stock, year, sample)
    qualify is_own = max(is_own) over (partition by stock, year, sample, parts.is_catch)
),

shares as (
    select
        *,
        n_fish / nullif(sum(n_fish) over (partition by stock, year, sample, is_catch), 0) as share
    from guides
),

undivided as (
    select distinct
        stock,
        year
    from fish
    anti join shares using (stock, year, sample)
    where sample != 'catch_sample'
),

divided as (
    select
        fish.*,
        case
            when undivided.stock is not null then 'all'
            else coalesce(fish.size_class, shares.size_class, 'all')
        end as study_class,
        coalesce(shares.share, 1) as weight,
        -- The standard error of that share, which is not 0 because a small sample was all of one class.
        sqrt((weight * (1 - weight) + 1 / (shares.n_measured + 1)) / (shares.n_measured + 1)) as weight_se
    from fish
    left join undivided using (stock, year)
    left join shares
        on
            fish.stock = shares.stock
            and fish.year = shares.year
            and fish.sample = shares.sample
            and fish.is_catch = shares.is_catch
            and fish.size_class is null
            and undivided.stock is null
),

release_strata as (
    select
        stock,
        year,
        release_stratum,
        {{ stratum_order('release_stratum', 'min(date)') }} as release_order
    from {{ ref('int_marks') }}
    group by stock, year, release_stratum
),

recovery_strata as (
    select
        stock,
        year,
        recovery_stratum,
        {{ stratum_order('recovery_stratum', 'min(date)') }} as recovery_order
    from inspected
    group by stock, year, recovery_stratum
)

-- Sums are rounded so that the order of addition cannot change a cached fit's inputs.
select
    stock,
    year,
    study_class as size_class,
    sample,
    release_stratum,
    recovery_stratum,
    release_order,
    recovery_order,
    length_mm,
    sex,
    recovery_length_mm,
    recovery_sex,
    is_spawner,
    is_left_out,
    is_blank,
    round(coalesce(sum(weight * n_fish), 0), 8) as n_fish,
    round(sum(weight * n_censored), 8) as n_censored,
    round(sum(weight * n_other_stocks), 8) as n_other_stocks,
    round(sum(weight * variance), 8) as variance,
    round(sum(if(divided.size_class is null and study_class != 'all', weight * n_fish, 0)), 8) as n_unmeasured,
    round(sum(weight_se * n_fish), 8) as sharing_se
from divided
left join release_strata using (stock, year, release_stratum)
left join recovery_strata using (stock, year, recovery_stratum)
group by all

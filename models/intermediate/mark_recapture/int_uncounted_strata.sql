-- One row an inspection stratum whose fish are not all counted: a tally is blank, or it has
-- recaptures and no row at all for its unmarked fish. Its other fish would bias the marked
-- fraction, so it is left out whole, where the rest can stand without it.
with tallies as (
    select
        stock,
        year,
        recovery_stratum,
        size_class,
        bool_or(n_fish is null) as is_blank,
        bool_or(not is_marked) as has_unmarked,
        coalesce(sum(n_fish) filter (where is_marked), 0) as recaptured,
        coalesce(sum(n_fish) filter (where not is_marked), 0) as unmarked
    from {{ ref('int_inspected') }}
    group by all
),

paired as (
    select
        *,
        -- Unmeasured fish may be of any class.
        has_unmarked or bool_or(has_unmarked and size_class is null) over stratum
        or (size_class is null and bool_or(has_unmarked) over stratum) as has_catch,
        sum(recaptured) over stratum = 0 or recovery_stratum is null as is_unpaired
    from tallies
    window stratum as (partition by stock, year, recovery_stratum)
),

rated as (
    select
        *,
        sum(if(has_catch, recaptured, 0)) over study as usual_recaptured,
        -- The highest of the class's and the year's, so that chance is not mistaken for a gap.
        greatest(
            usual_recaptured / nullif(usual_recaptured + sum(if(is_unpaired, 0, unmarked)) over study, 0),
            sum(if(has_catch, recaptured, 0)) over season
            / nullif(sum(if(has_catch and not is_unpaired, recaptured + unmarked, 0)) over season, 0)
        ) as marked_fraction,
        sum(if(is_unpaired, unmarked, 0)) over season as unpaired,
        sum(if(recovery_stratum is null, recaptured, 0)) over season as unplaced_recaptures
    from paired
    window
        study as (partition by stock, year, size_class),
        season as (partition by stock, year)
),

strata as (
    select
        stock,
        year,
        recovery_stratum,
        bool_or(is_blank) as is_blank,
        bool_or(not has_catch and marked_fraction > 0 and marked_fraction ** recaptured < 1e-4) as lacks_catch,
        -- Unmarked fish with no recaptures beside them may be the missing ones, under another name.
        bool_or(not has_catch and unpaired * marked_fraction < recaptured / 2) as is_catch_lost,
        sum(recaptured) as recaptured,
        max(unplaced_recaptures) as unplaced_recaptures
    from rated
    where recovery_stratum is not null
    group by all
),

judged as (
    select
        *,
        count(*) filter (where not is_blank and not lacks_catch and recaptured > 0)
            over (partition by stock, year) as n_whole
    from strata
)

select
    stock,
    year,
    recovery_stratum,
    is_blank,
    n_whole > 0 and unplaced_recaptures = 0 and (is_blank or is_catch_lost) as is_left_out
from judged
where is_blank or lacks_catch

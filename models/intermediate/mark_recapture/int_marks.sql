-- Each marked fish, and how much of it counts: n_marks = n_fish - n_other_stocks - n_censored.
-- variance is its part of the variance that those two estimates give to the number of marks.
with wishes as materialized (
    select
        stock,
        year,
        {{ setting('mark_recapture.assigned_stock') }} as own_stock
    from {{ ref('int_stock_years') }}
),

released as (
    select
        released.*,
        own_stock,
        if(assigned_stock is null, 0, n_fish) as n_assigned,
        if(assigned_stock = own_stock, n_fish, 0) as n_own
    from {{ ref('int_released') }} as released
    inner join wishes using (stock, year)
),

-- Fish that were not assigned to a stock take the share among those of their stratum that were.
apportioned as (
    select
        * exclude (n_assigned, n_own),
        {{ speaks_for('sum(n_assigned) over stratum', 'sum(n_fish) over stratum') }} as has_own_sample,
        nullif(if(has_own_sample, sum(n_assigned) over stratum, sum(n_assigned) over study), 0) as n_read,
        if(has_own_sample, sum(n_own) over stratum, sum(n_own) over study) / n_read as own_share,
        case
            when own_stock is null then 0
            when assigned_stock is not null then n_fish - n_own
            else n_fish * (1 - coalesce(own_share, 0))
        end as n_other_stocks,
        case
            when own_stock is null or assigned_stock is not null then 0
            else n_fish * own_share * (1 - own_share) * (1 + sum(n_fish - n_assigned) over stratum / n_read)
        end as assignment_variance
    from released
    window
        study as (partition by stock, year),
        stratum as (partition by stock, year, size_class, release_stratum)
),

found as (
    select * from {{ ref('int_censored') }}
    where is_taken_off
),

remaining as (
    select
        apportioned.*,
        if(found.tag is null, 0, apportioned.n_fish - apportioned.n_other_stocks) as n_found,
        apportioned.n_fish - apportioned.n_other_stocks - n_found as n_left,
        sum(n_left) over (partition by stock, year, apportioned.size_class) as n_left_in_class,
        sum(n_left) over (partition by stock, year) as n_left_in_year
    from apportioned
    left join (select distinct stock, year, tag from found) as found using (stock, year, tag)
),

-- A tag found in a fraction f of a catch stands for 1 / f. Those that cannot be named come off the
-- other marks of its size class, or off all marks if the class is not known.
unnamed as (
    select
        found.stock,
        found.year,
        found.size_class,
        sum(
            (found.n_fish / found.sampling_fraction - if(apportioned.tag is null, 0, found.n_fish))
            * coalesce(1 - apportioned.n_other_stocks / apportioned.n_fish, 1)
        ) as n_fish,
        sum(found.n_fish * (1 - found.sampling_fraction) / found.sampling_fraction ** 2) as variance
    from found
    left join apportioned using (stock, year, tag)
    group by all
),

shared as (
    select
        remaining.*,
        coalesce(n_left / nullif(n_left_in_class, 0), 0) as of_class,
        coalesce(n_left / nullif(n_left_in_year, 0), 0) as of_year,
        n_found + least(
            n_left, of_class * coalesce(by_class.n_fish, 0) + of_year * coalesce(by_year.n_fish, 0)
        ) as n_censored,
        of_class * coalesce(by_class.variance, 0) + of_year * coalesce(by_year.variance, 0) as censoring_variance
    from remaining
    left join unnamed as by_class using (stock, year, size_class)
    left join unnamed as by_year
        on remaining.stock = by_year.stock and remaining.year = by_year.year and by_year.size_class is null
)

select
    stock,
    year,
    size_class,
    tag,
    has_shared_tag,
    assigned_stock,
    release_stratum,
    date,
    stat_week,
    site,
    sex,
    length_mm,
    n_fish,
    n_other_stocks,
    n_censored,
    n_fish - n_other_stocks - n_censored as n_marks,
    coalesce(assignment_variance, 0) + censoring_variance as variance
from shared

-- A year's run by age as written and by total age (`breakdown`). An age that was not seen is zero.
--
-- The ages of one run share its total, which moves them together, and its sample, which moves them
-- apart. Their covariance is covariance_factor * run_i * run_j, with the factor that makes all the
-- variances and covariances sum to the variance of the total. For one sample that is exact.
with years as (
    select * from {{ ref('int_aged_years') }}
),

parts as (
    select parts.*
    from {{ ref('int_run_parts') }} as parts
    inner join years using (stock, year)
    where list_contains(years.sources, parts.source)
),

ages as (
    select
        stock,
        breakdown,
        age,
        total_age
    from parts
    where total_age is not null
    union
    select
        stock,
        'total_age' as breakdown,
        null as age,
        cast(unnest(range(
            least({{ setting('ages[0]', 'integer') }}, 2), greatest({{ setting('ages[1]', 'integer') }}, 8) + 1
        )) as integer) as total_age
    from {{ ref('int_stocks') }}
),

cells as (
    select
        years.stock,
        years.year,
        ages.breakdown,
        ages.age,
        ages.total_age,
        coalesce(sum(n_fish) filter (where source = 'escapement'), 0) as escapement,
        coalesce(sum(n_fish) filter (where source = 'harvest'), 0) as harvest,
        coalesce(sum(n_fish), 0) as run,
        coalesce(sum(n_fish) filter (where ages_from = 'filled'), 0) as filled,
        sum(variance + 2 * escapement_covariance) as summed_variance,
        sqrt(sum(variance) filter (where source = 'escapement') * sum(variance) filter (where source = 'harvest'))
            as most_covariance,
        {{ all_omitted() }} as omits
    from years
    inner join ages using (stock)
    left join parts
        on
            years.stock = parts.stock
            and years.year = parts.year
            and ages.breakdown = parts.breakdown
            and ages.total_age = parts.total_age
            and ages.age is not distinct from parts.age
    -- A year aged in total ages says nothing of European ones.
    where
        ages.age is null
        or len(years.are_european) = 0
        or list_contains(years.are_european, contains(ages.age, '.'))
    group by all
),

-- Harvest that came off the escapement shares its error with it, at each age by their shares of that age.
added_back as (
    select
        *,
        escapement / nullif(sum(escapement) over whole, 0) as escapement_share,
        harvest_covariance * escapement_share * harvest / nullif(sum(harvest) over whole, 0) as covariance,
        greatest(summed_variance + 2 * coalesce(greatest(coalesce(covariance, 0), -most_covariance), 0), 0) as variance
    from cells
    inner join years using (stock, year)
    window whole as (partition by stock, year, breakdown)
)

select
    stock,
    year,
    breakdown,
    age,
    total_age,
    case when not is_loaded then escapement end as escapement,
    case when not is_loaded and includes_harvest then harvest end as harvest,
    run,
    variance,
    omits,
    coalesce(
        case when unaged_run = 0 then
            (run_variance - sum(variance) over whole) / nullif(sum(run) over whole ** 2 - sum(run ** 2) over whole, 0)
        end,
        0
    ) as covariance_factor,
    escapement_share,
    filled,
    unaged_run,
    run_omits,
    includes_harvest,
    harvest_ages_from,
    is_filled,
    is_minimum,
    size_classes,
    size_basis,
    note
from added_back
window whole as (partition by stock, year, breakdown)

-- Escapement, harvest and a loaded run, each in fish by age. Where the composition has no standard
-- error for the fish, Goodman's product is taken over the errors that are known. A loaded run with
-- no ages borrows them, unless escapement and harvest are both there to be summed in its place.
with shares as (
    select * from {{ ref('int_composition') }}
    where breakdown in ('age', 'total_age')
    union all by name
    select
        * exclude (donor_years, years_seen, proportions_seen),
        'filled' as ages_from
    from {{ ref('int_filled_ages') }}
    anti join {{ ref('int_only_ages') }} using (stock, year)
    union all by name
    select * from {{ ref('int_only_ages') }}
),

totals as (
    select
        *,
        count(total) filter (where source in ('escapement', 'harvest')) over (partition by stock, year) = 2
            as can_be_summed,
        max(total) filter (where source = 'escapement') over (partition by stock, year) as escapement
    from {{ ref('int_run_totals') }}
),

lenders as (
    select * from (
        values
        ('escapement', 'escapement', 1),
        ('harvest', 'harvest', 1),
        ('harvest', 'escapement', 2),
        ('run', 'run', 1),
        ('run', 'escapement', 2),
        ('run', 'inriver', 3)
    ) as lenders (source, lender, preference)
),

divided as (
    select
        totals.*,
        shares.breakdown,
        shares.age,
        shares.total_age,
        shares.ages_from,
        shares.note as ages_note,
        shares.proportion,
        coalesce(shares.se ** 2, {{ proportion_variance('shares.proportion', 'shares.sample_size') }})
            as proportion_variance,
        case when lenders.preference = 1 then shares.n_fish_se ** 2 end as own_variance,
        -- Where one sample gives the ages of both, its error moves harvest and escapement together.
        case when totals.source = 'harvest' then if(
            lenders.preference = 1, shares.escapement_covariance, totals.total * totals.escapement * proportion_variance
        ) end as escapement_covariance
    from totals
    inner join lenders using (source)
    inner join shares on totals.stock = shares.stock and totals.year = shares.year and lenders.lender = shares.source
    where
        totals.total is not null
        and not (totals.source = 'run' and totals.can_be_summed and lenders.preference > 1)
    qualify lenders.preference = min(lenders.preference) over (partition by totals.stock, totals.year, totals.source)
)

select
    stock,
    year,
    source,
    breakdown,
    age,
    total_age,
    ages_from,
    total * proportion as n_fish,
    coalesce(
        own_variance,
        {{ goodman_variance('total', 'divided.variance', 'proportion', 'coalesce(proportion_variance, 0)') }}
    ) as variance,
    coalesce(escapement_covariance, 0) as escapement_covariance,
    ages_note,
    case
        when n_fish = 0 or (own_variance is not null and source != 'harvest') then []
        when own_variance is null and proportion_variance is null then list_append(divided.omits, 'ages')
        else divided.omits
    end as omits
from divided

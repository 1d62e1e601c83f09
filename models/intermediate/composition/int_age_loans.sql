-- Whose proportions divide each source's fish: `n_fish` of `source` take those of the lender, which
-- is `ages_from`, `fishery` and `size_class`.
--   Escapement with none of its own is the inriver run less the sampled harvest taken out of it.
--   The inriver run is the escapement plus that harvest (Jaecks et al. 2016, equation 25), unless it
--   has a composition other than from the tagged fish.
with own as (
    select * from {{ ref('int_own_compositions') }}
),

totals as (
    select * from {{ ref('int_source_totals') }}
),

harvest_loans as (
    select * from {{ ref('int_harvest_loans') }}
),

years as (
    select
        stock,
        year,
        basis,
        bool_or(source = 'escapement') as has_escapement,
        bool_or(source = 'inriver') as has_inriver,
        has_escapement and any_value(taken.n_fish) > 0
        and not bool_or(source = 'inriver' and samples is distinct from 'releases')
        and abs(any_value(inriver.total - spawners.total) - any_value(taken.n_fish)) <= 0.01 * any_value(taken.n_fish)
            as is_inriver_a_sum,
        any_value(spawners.total) as escapement,
        any_value(spawners.variance) as escapement_variance,
        any_value(coalesce(inriver.variance, spawners.variance)) as inriver_variance
    from own
    left join (select * exclude (source) from totals where source = 'escapement') as spawners using (stock, year)
    left join (select * exclude (source) from totals where source = 'inriver') as inriver using (stock, year)
    left join (
        select
            stock,
            year,
            sum(harvest) as n_fish
        from {{ ref('int_harvest_parts') }}
        where is_inriver
        group by all
    ) as taken using (stock, year)
    group by stock, year, basis
),

inriver_harvest as (
    select
        harvest_loans.*,
        is_inriver_a_sum,
        ages_from = 'harvest' and has_inriver and not has_escapement and escapement > 0 as is_subtracted
    from harvest_loans
    inner join years using (stock, year, basis)
    where is_inriver
),

loans as (
    -- What has a composition of its own. A fishery's has no fish to divide unless harvest is loaded.
    select
        stock,
        year,
        basis,
        source,
        source as ages_from,
        fishery,
        total as n_fish,
        variance
    from own
    inner join years using (stock, year, basis)
    left join totals using (stock, year, source)
    where
        not coalesce(source = 'inriver' and is_inriver_a_sum, false)
        and (source != 'harvest' or (fishery = 'all' and coalesce(total = 0, variance is null and total is null)))
    union all by name
    select
        * exclude (is_inriver),
        'harvest' as source
    from harvest_loans
    union all by name
    select
        stock,
        year,
        basis,
        'inriver' as source,
        'escapement' as ages_from,
        escapement as n_fish,
        escapement_variance as variance
    from years
    where is_inriver_a_sum
    union all by name
    select
        * exclude (is_inriver, is_inriver_a_sum, is_subtracted),
        'inriver' as source
    from inriver_harvest
    where is_inriver_a_sum
    union all by name
    select
        stock,
        year,
        basis,
        'escapement' as source,
        'inriver' as ages_from,
        escapement + coalesce(sum(taken.n_fish), 0) as n_fish,
        if(count(taken.stock) > 0, inriver_variance, escapement_variance) as variance
    from years
    left join (
        select * from inriver_harvest
        where is_subtracted
    ) as taken using (stock, year, basis)
    where has_inriver and not has_escapement and escapement is not null
    group by stock, year, basis, escapement, inriver_variance, escapement_variance
    union all by name
    select
        * exclude (is_inriver, is_inriver_a_sum, is_subtracted) replace (-n_fish as n_fish),
        'escapement' as source
    from inriver_harvest
    where is_subtracted
)

select
    stock,
    year,
    basis,
    source,
    ages_from,
    coalesce(loans.fishery, 'all') as fishery,
    coalesce(lender_class, 'all') as size_class,
    coalesce(bool_or(ignores_size), false) as ignores_size,
    {{ sum_if_known('n_fish') }} as n_fish,
    {{ sum_if_known('variance') }} as variance
from loans
group by all

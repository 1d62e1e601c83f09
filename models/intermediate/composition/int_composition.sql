-- The composition of each part of a run, in proportions and in fish. Escapement with no ages of
-- its own takes the inriver run's, and harvest takes the escapement's; `ages_from` says so.
-- Harvest that was loaded by age stays as loaded, and only the rest is divided.
with own as (
    select * from {{ ref('int_age_candidates') }}
    where is_selected
),

totals as (
    select * from {{ ref('int_source_totals') }}
),

lenders as (
    select * from (
        values
        ('escapement', 'escapement', 1),
        ('escapement', 'inriver', 2),
        ('harvest', 'harvest', 1),
        ('harvest', 'escapement', 2),
        ('harvest', 'inriver', 3),
        ('inriver', 'inriver', 1),
        ('run', 'run', 1)
    ) as lenders (source, ages_from, preference)
),

aged_harvest as (
    select
        stock,
        year,
        'harvest' as source,
        breakdown,
        age,
        total_age,
        sum(harvest) as n_fish,
        sum(coalesce(se, 0) ** 2) as variance
    from {{ by_breakdown('(select *, null::varchar as sex from ' ~ ref('stg_harvest') ~ ')') }}
    group by all
),

to_divide as (
    select
        totals.stock,
        totals.year,
        totals.source,
        totals.total,
        aged.n_fish is not null as has_aged_rows,
        totals.total - coalesce(aged.n_fish, 0) as rest,
        {{ at_least_zero('totals.variance - coalesce(aged.variance, 0)') }} as rest_variance
    from totals
    left join (
        select
            stock,
            year,
            source,
            sum(n_fish) as n_fish,
            sum(variance) as variance
        from aged_harvest
        where breakdown = 'age'
        group by all
    ) as aged using (stock, year, source)
),

offered as (
    select
        own.* exclude (source),
        lenders.*,
        to_divide.* exclude (stock, year, source)
    from own
    inner join lenders on own.source = lenders.ages_from
    left join to_divide
        on own.stock = to_divide.stock and own.year = to_divide.year and lenders.source = to_divide.source
    where lenders.source = lenders.ages_from or to_divide.total is not null
    -- All breakdowns come from the first lender that has ages.
    qualify
        lenders.preference = min(lenders.preference) filter (where own.breakdown = 'age')
            over (partition by own.stock, own.year, lenders.source)
        or (lenders.preference = 1 and own.breakdown = 'sex')
),

divided as (
    select
        * exclude (n_fish_se),
        rest * proportion as n_fish,
        coalesce(
            case when source = ages_from and not has_aged_rows then n_fish_se ** 2 end,
            {{ goodman_variance('rest', 'rest_variance', 'proportion', 'se ** 2') }}
        ) as variance
    from offered
    qualify preference = min(preference) over (partition by stock, year, source, breakdown)
),

with_aged_rows as (
    select
        stock,
        year,
        source,
        breakdown,
        age,
        total_age,
        max(total) over whole as total,
        coalesce(max(ages_from) over whole, 'harvest') as ages_from,
        coalesce(max(method) over whole, 'harvest_by_age') as method,
        n_fish,
        variance
    from (
        select
            aged_harvest.*,
            totals.total
        from aged_harvest
        inner join totals using (stock, year, source)
        union all by name
        select * from divided
        where has_aged_rows and rest > 1e-9 * total and breakdown in ('age', 'total_age')
    )
    window whole as (partition by stock, year, source, breakdown)
    -- Unless every fish got an age, the year's harvest has no composition.
    qualify abs(sum(n_fish) over whole / nullif(max(total) over whole, 0) - 1) < 1e-6
)

select
    stock,
    year,
    source,
    breakdown,
    age,
    total_age,
    sex,
    proportion,
    se,
    n_fish,
    sqrt(variance) as n_fish_se,
    sample_size,
    method,
    ages_from
from divided
where not coalesce(has_aged_rows, false)

union all by name

select
    stock,
    year,
    source,
    breakdown,
    age,
    total_age,
    method,
    ages_from,
    sum(n_fish / total) as proportion,
    sum(n_fish) as n_fish,
    sqrt({{ sum_if_known('variance') }}) as n_fish_se
from with_aged_rows
group by all

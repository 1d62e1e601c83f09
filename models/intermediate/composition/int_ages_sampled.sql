-- Composition from samples, each size class weighted by its escapement (Weller and Evans 2009,
-- equations 6 to 11). With no classes there is one stratum, and this is the plain proportion.
-- If an estimated class has no samples the year has no composition, since size goes with age.
with tallies as (
    select
        stock,
        year,
        source,
        size_class,
        age,
        total_age,
        sex,
        sum(n_fish) as n_fish
    from {{ ref('int_sampled_fish') }}
    group by all
),

classes as (
    select
        stock,
        year,
        'escapement' as source,
        size_class,
        escapement,
        se ** 2 as variance,
        sum(escapement) over (partition by stock, year) as total
    from {{ ref('escapement_by_size') }}
    semi join (
        select * from tallies
        where source = 'escapement' and size_class != 'all'
    ) as classed_samples using (stock, year)
    where size_class != 'all' and escapement > 0
),

cells as (
    select
        tallies.stock,
        tallies.year,
        tallies.source,
        if(by_size.stock is null, 'all', tallies.size_class) as size_class,
        tallies.breakdown,
        tallies.age,
        tallies.total_age,
        tallies.sex,
        sum(tallies.n_fish) as n_fish
    from {{ by_breakdown('tallies') }} as tallies
    left join (
        select distinct
            stock,
            year,
            source
        from classes
    ) as by_size using (stock, year, source)
    group by all
),

strata as (
    select
        stock,
        year,
        source,
        breakdown,
        size_class,
        classes.escapement,
        classes.variance,
        classes.total,
        coalesce(classes.escapement / classes.total, 1) as weight,
        sum(cells.n_fish) as sample_size
    from cells
    left join classes using (stock, year, source, size_class)
    where size_class = 'all' or classes.escapement is not null
    group by stock, year, source, breakdown, size_class, classes.escapement, classes.variance, classes.total
    qualify sum(weight) over (partition by stock, year, source, breakdown) > 1 - 1e-9
),

groups as (
    select distinct
        stock,
        year,
        source,
        breakdown,
        age,
        total_age,
        sex
    from cells
    semi join strata using (stock, year, source, breakdown, size_class)
),

within_strata as (
    select
        strata.*,
        groups.age,
        groups.total_age,
        groups.sex,
        coalesce(cells.n_fish, 0) / strata.sample_size as p,
        {{ proportion_variance('p', 'strata.sample_size') }} as p_variance
    from strata
    inner join groups using (stock, year, source, breakdown)
    left join cells
        on
            strata.stock = cells.stock
            and strata.year = cells.year
            and strata.source = cells.source
            and strata.breakdown = cells.breakdown
            and strata.size_class = cells.size_class
            and groups.age is not distinct from cells.age
            and groups.total_age is not distinct from cells.total_age
            and groups.sex is not distinct from cells.sex
),

terms as (
    select
        *,
        sum(weight * p) over (
            partition by stock, year, source, breakdown, age, total_age, sex
        ) as overall,
        weight ** 2 * p_variance
        + if(weight = 1, 0, variance * (p - overall) ** 2 / total ** 2) as variance_term,
        {{ goodman_variance('escapement', 'variance', 'p', 'p_variance') }} as n_fish_variance
    from within_strata
)

select
    stock,
    year,
    source,
    if(size_class = 'all', 'pooled', 'by_size') as method,
    breakdown,
    age,
    total_age,
    sex,
    sum(weight * p) as proportion,
    sqrt({{ sum_if_known('variance_term') }}) as se,
    sum(sample_size) as sample_size,
    sqrt({{ sum_if_known('n_fish_variance') }}) as n_fish_se
from terms
group by all

-- One row a chosen figure and an input that it may share with others of its stock. `error` is the signed
-- part of its standard error that is due to that input, so cov(a, b) is the sum of error_a x error_b.
-- `harvest_error` is the part of the year's harvest that is due to the same input.
with figures as (
    select * from {{ ref('int_escapement_choices') }}
    where (is_selected or (basis = 'mark_recapture' and is_default)) and se > 0
),

direct as (
    select * from figures
    where (basis, method) != ('mark_recapture', 'proportion')
),

shared as (
    select
        stock,
        year,
        size_class,
        basis,
        method,
        unnest(harvest_errors, recursive := true)
    from direct
    union all by name
    select
        stock,
        year,
        size_class,
        basis,
        method,
        unnest(factor_error)
    from direct
    where factor_error['error'] > 0
    union all by name
    select
        dropout.*,
        basis
    from {{ ref('int_abundance_shared_errors') }} as dropout
    inner join direct using (stock, year, size_class, method)
    where basis = 'mark_recapture'
    union all by name
    select
        stock,
        year,
        size_class,
        basis,
        direct.method,
        input,
        sum(error) as error
    from {{ ref('int_count_shared_errors') }} as counts
    inner join direct using (stock, year, size_class)
    where basis = 'census' and counts.method in count_methods and is_census and is_in_total
    group by all
),

-- A class estimated by proportion is q times the sum of its base classes, so it has q times each of their
-- errors, and that of the sample of them (Jaecks et al. 2016, eq. 4 to 12).
dependent as (
    select
        inputs.*,
        sampled / base_sampled as q
    from {{ ref('int_proportion_inputs') }} as inputs
    semi join (
        select * from figures
        where is_selected and basis = 'mark_recapture' and method = 'proportion'
    ) as chosen using (stock, year, size_class)
),

own as (
    select
        stock,
        year,
        size_class,
        basis,
        method,
        concat_ws(' ', 'tags', year, size_class) as input,
        sqrt(greatest(se ** 2 - coalesce(sum(shared.error ** 2), 0), 0)) as error
    from direct
    semi join dependent using (stock, year)
    left join shared using (stock, year, size_class, basis, method)
    where basis = 'mark_recapture'
    group by stock, year, size_class, basis, method, se
),

errors as (
    select
        errors.*,
        direct.is_selected,
        direct.is_default
    from (
        select * from shared
        union all by name
        select * from own
    ) as errors
    inner join direct using (stock, year, size_class, basis, method)
)

select
    stock,
    year,
    size_class,
    input,
    error,
    harvest_error
from errors
where is_selected

union all by name

select
    stock,
    year,
    dependent.size_class,
    input,
    sum(q * error) as error,
    max(harvest_error) as harvest_error
from dependent
inner join errors using (stock, year)
where basis = 'mark_recapture' and is_default and errors.size_class in string_split(base_classes, ', ')
group by all

union all by name

select
    stock,
    year,
    size_class,
    concat_ws(' ', 'sample', year, kind) as input,
    q * sqrt(greatest(base_escapement ** 2 - base_se ** 2, 0) / base_sampled) as error
from dependent

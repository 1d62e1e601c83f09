-- A class estimated by proportion is q times the sum of its base classes, so it varies with each of
-- them, and with any other class estimated that way (Jaecks et al. 2016, eq. 4 to 12).
with chosen as (
    select * from {{ ref('escapement_by_size') }}
    where basis = 'mark_recapture'
),

dependent as (
    select
        inputs.*,
        sampled / base_sampled as q
    from {{ ref('int_proportion_inputs') }} as inputs
    semi join (select * from chosen where method = 'proportion') using (stock, year, size_class)
),

pairs as (
    select
        dependent.stock,
        dependent.year,
        dependent.size_class,
        chosen.size_class as other_size_class,
        dependent.q * chosen.se ** 2 as covariance
    from dependent
    inner join chosen using (stock, year)
    where list_contains(string_split(dependent.base_classes, ', '), chosen.size_class)
    union all
    select
        one.stock,
        one.year,
        one.size_class,
        other.size_class as other_size_class,
        one.q * other.q * (
            one.base_se ** 2
            + if(one.kind = other.kind, (one.base_escapement ** 2 - one.base_se ** 2) / one.base_sampled, 0)
        ) as covariance
    from dependent as one
    inner join dependent as other using (stock, year)
    where one.size_class < other.size_class
)

select * from pairs
union all by name
select * replace (other_size_class as size_class, size_class as other_size_class) from pairs

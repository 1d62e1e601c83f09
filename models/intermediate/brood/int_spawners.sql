-- A brood's spawners: the year's escapement, or the part of it that the settings count.
with years as (
    select
        stock,
        year,
        totals.total,
        totals.variance,
        totals.omits,
        escapement.se,
        escapement.is_minimum,
        escapement.size_classes,
        totals.size_basis,
        list_sort(list_distinct({{ setting('brood.spawner_size_classes', 'varchar[]') }})) as chosen,
        {{ setting('brood.jacks_are_spawners', 'boolean') }} as counts_jacks,
        coalesce(chosen != ['all'], false) as is_by_size
    from {{ ref('int_escapement') }} as escapement
    inner join {{ ref('int_stock_years') }} using (stock, year)
    left join (
        select * from {{ ref('int_run_totals') }}
        where source = 'escapement'
    ) as totals using (stock, year)
),

by_size as (
    select
        stock,
        year,
        sum(classes.escapement) as spawners,
        bool_or(classes.is_minimum) as is_minimum,
        sqrt({{ sum_if_known('classes.se ** 2') }}) as se
    from years
    inner join {{ ref('escapement_by_size') }} as classes using (stock, year)
    where list_contains(chosen, classes.size_class)
    group by stock, year, chosen
    having count(classes.escapement) = len(chosen)
),

-- As in int_run_by_age, the ages covary so that all of them have the variance of the total.
adults as (
    select
        stock,
        year,
        coalesce(sum(n_fish) filter (where jacks.age is null), 0) as spawners,
        (years.variance - sum(parts.variance)) / nullif(sum(n_fish) ** 2 - sum(n_fish ** 2), 0) as covariance_factor,
        case when len({{ all_omitted('parts.omits') }}) = 0 then sqrt(greatest(
            sum(parts.variance) filter (where jacks.age is null)
            + coalesce(covariance_factor, 0) * (spawners ** 2 - sum(n_fish ** 2) filter (where jacks.age is null)),
            0
        )) end as se
    from years
    inner join {{ ref('int_run_parts') }} as parts using (stock, year)
    left join {{ ref('int_jack_ages') }} as jacks using (stock, age)
    where not counts_jacks and parts.source = 'escapement' and parts.breakdown = 'age'
    group by stock, year, years.variance
)

select
    stock,
    year as brood_year,
    case
        when is_by_size then by_size.spawners
        when counts_jacks or total = 0 then total
        else adults.spawners
    end as spawners,
    case
        when is_by_size then by_size.se
        when counts_jacks or total = 0 then years.se
        else adults.se
    end as spawners_se,
    if(is_by_size, by_size.is_minimum, years.is_minimum) as is_minimum,
    case
        when not is_by_size then years.size_classes
        when by_size.spawners is not null then array_to_string(chosen, ', ')
    end as size_classes,
    if(is_by_size, array_to_string(chosen, ', '), years.size_basis)
    || if(counts_jacks, '', ' without jacks') as size_basis,
    case
        when total is null then null
        when is_by_size and by_size.spawners is null
            then 'Spawners are ' || array_to_string(chosen, ' and ') || ' fish, and this year''s escapement is of '
                || years.size_classes || ' fish.'
        when not counts_jacks and total > 0 and adults.spawners is null
            then 'The escapement has no ages, so jacks cannot be taken out of it.'
    end as note
from years
left join by_size using (stock, year)
left join adults using (stock, year)

-- A brood's spawners: the year's escapement, or the part of it that the settings count. Classes that
-- were counted beside the chosen total serve as well as chosen ones.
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

dependence as (
    select
        stock,
        year,
        sum(covariance) as covariance
    from {{ ref('int_size_class_covariances') }}
    inner join years using (stock, year)
    where size_class in chosen and other_size_class in chosen
    group by all
),

by_size as (
    select
        stock,
        year,
        sum(classes.escapement) filter (where size_class in chosen) as spawners,
        sum(classes.escapement) filter (where size_class = 'unknown' and is_class_of_total) as unsized,
        bool_or(classes.is_minimum) filter (where size_class in chosen) as is_minimum,
        sqrt({{ at_least_zero(
            sum_if_known('if(size_class in chosen, classes.se ** 2, 0)') ~ ' + coalesce(max(covariance), 0)'
        ) }}) as se
    from years
    inner join {{ ref('int_escapement_choices') }} as classes using (stock, year)
    left join dependence using (stock, year)
    where is_selected or is_class_of_total
    group by stock, year, chosen
    having count(*) filter (where size_class in chosen) = len(chosen)
),

-- As in int_run_by_age, the ages covary so that all of them have the variance of the total.
adults as (
    select
        stock,
        year,
        coalesce(sum(n_fish) filter (where is_adult), 0) as spawners,
        bool_or(total_age is null and n_fish > 0) as has_unaged,
        (years.variance - sum(parts.variance)) / nullif(sum(n_fish) ** 2 - sum(n_fish ** 2), 0) as covariance_factor,
        case when len({{ all_omitted('parts.omits') }}) = 0 then sqrt(greatest(
            sum(parts.variance) filter (where is_adult)
            + coalesce(covariance_factor, 0) * (spawners ** 2 - sum(n_fish ** 2) filter (where is_adult)),
            0
        )) end as se
    from years
    inner join (
        select
            parts.*,
            jacks.age is null and total_age is not null as is_adult
        from {{ ref('int_run_parts') }} as parts
        left join {{ ref('int_jack_ages') }} as jacks using (stock, age)
    ) as parts using (stock, year)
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
    if(is_by_size, by_size.is_minimum, years.is_minimum or coalesce(has_unaged, false)) as is_minimum,
    case
        when not is_by_size then years.size_classes
        when by_size.spawners is not null then array_to_string(chosen, ', ')
    end as size_classes,
    if(is_by_size, array_to_string(chosen, ', '), years.size_basis)
    || if(counts_jacks, '', ' without jacks') as size_basis,
    [
        {
            -- Classes that no year has are likely to be misspelt.
            'level': if(count(by_size.spawners) over (partition by stock) = 0, 'warning', 'note'),
            'code': 'no_spawners_by_size',
            'text': case when total is not null and is_by_size and by_size.spawners is null
                then 'Spawners are ' || array_to_string(chosen, ' and ') || ' fish, and this year''s escapement is of '
                    || years.size_classes || ' fish.'
            end
        },
        {
            'level': 'warning', 'code': 'unsized_fish',
            'text': case when is_by_size and unsized > 0.05 * total
                then format('Spawners leave out {:,.0f} fish of unknown size: class them.', unsized)
            end
        },
        {
            'level': 'note', 'code': 'jacks_not_taken_out',
            'text': case when not counts_jacks and total > 0 and adults.spawners is null
                then 'The escapement has no ages, so jacks cannot be taken out of it.'
            end
        }
    ] as caveats
from years
left join by_size using (stock, year)
left join adults using (stock, year)

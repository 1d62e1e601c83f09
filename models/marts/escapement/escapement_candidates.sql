-- Of several indices that expand to one size class, the candidate is the most precise.
with expansions as (
    select
        stock,
        year,
        if(contains(escapement_size_classes, ','), 'all', escapement_size_classes) as covered_class,
        'expansion' as basis,
        estimate as escapement,
        se,
        ci_lower,
        ci_upper,
        true as is_default,
        false as is_minimum,
        reason as note
    from {{ ref('expanded_counts') }}
    inner join {{ ref('int_stock_years') }} using (stock, year)
    where estimate is not null and coalesce({{ setting('expansion.index') }} = method, true)
    qualify row_number() over (partition by stock, year, covered_class order by se / estimate, method, size_class) = 1
),

all_figures as (
    select * from {{ ref('int_direct_figures') }}
    union all by name
    select
        * exclude (covered_class),
        covered_class as size_class,
        'expansion' as method
    from expansions
),

choices as (
    {{ choose_escapement('all_figures') }}
)

select * from choices

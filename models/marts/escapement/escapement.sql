-- The sum of a year's size classes. A year with no figure has a row that says why.
with estimated as (
    select
        stock,
        year,
        count(*) as n_classes,
        sum(escapement) as escapement,
        sqrt({{ sum_if_known('se ** 2') }}) as se,
        max(ci_lower) as class_ci_lower,
        max(ci_upper) as class_ci_upper,
        string_agg(distinct method, ', ' order by method) as method,
        string_agg(size_class, ', ' order by classes.from_mm, size_class) as size_classes,
        string_agg(distinct reason, ' ' order by reason) as reason
    from {{ ref('escapement_by_size') }}
    left join {{ ref('int_size_classes') }} as classes using (stock, year, size_class)
    where escapement is not null
    group by all
),

failed as (
    select
        stock,
        year,
        string_agg('No figure for ' || size_class || ' fish: ' || reason, ' ' order by size_class)
            as reason
    from {{ ref('escapement_by_size') }}
    where escapement is null
    group by all
),

indexed as (
    select distinct
        stock,
        year,
        'There is only an index, and no expansion factor for it.' as reason
    from {{ ref('int_season_counts') }}
    where not is_census
)

select
    stock,
    year,
    estimated.escapement,
    estimated.se,
    if(n_classes = 1, class_ci_lower, {{ normal_limit('escapement', 'se', '-') }}) as ci_lower,
    if(n_classes = 1, class_ci_upper, {{ normal_limit('escapement', 'se', '+') }}) as ci_upper,
    estimated.method,
    estimated.size_classes,
    coalesce(
        nullif(concat_ws(' ', estimated.reason, failed.reason), ''),
        indexed.reason,
        'No estimate, census or mark-recapture study is loaded for this year.'
    ) as reason
from {{ ref('int_stock_years') }}
left join estimated using (stock, year)
left join failed using (stock, year)
left join indexed using (stock, year)

-- Each index times its factor. The interval is Student's, since the factor comes from few years, and
-- does not reach below the count.
with products as (
    select
        years.*,
        factors.escapement_size_classes,
        case when years.problem is null and factors.is_used then years.count * factors.factor end as expanded,
        sqrt((years.count * se_prediction) ** 2 + (factors.factor * coalesce(count_se, 0)) ** 2) as expanded_se,
        n_years - 1 as df,
        -- The 97.5% point of t: tabled to 4 degrees of freedom, and within 0.2% beyond.
        coalesce([12.706, 4.303, 3.182, 2.776][df], 1.96 + 2.37 / df + 3.35 / df ** 2) as t,
        case
            when years.problem is not null then years.problem
            when factors.stock is null then 'No year has both this index and an escapement to give it a factor.'
            when not factors.is_used
                then 'Its factor has too few years (' || n_years || ') for expansion.min_years.'
            else format(
                'It is the {} index of {:.0f} times {:.3f}, the factor for {} fish from {} years.',
                years.method, years.count, factors.factor, factors.escapement_size_classes, n_years
            )
        end as reason
    from {{ ref('int_index_years') }} as years
    left join {{ ref('expansion_factors') }} as factors using (stock, method, size_class)
)

select
    stock,
    year,
    method,
    size_class,
    escapement_size_classes,
    count,
    case when is_in_factor then escapement / count end as annual_factor,
    case when is_in_factor then se / count end as annual_factor_se,
    expanded as estimate,
    case when expanded is not null then expanded_se end as se,
    {{ at_least_seen('expanded - t * expanded_se', 'count', 'expanded') }} as ci_lower,
    expanded + t * expanded_se as ci_upper,
    reason
from products

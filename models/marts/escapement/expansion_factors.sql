-- The mean of the yearly ratios, with the variance of predicting another year's (Weller and Evans
-- 2009, Appendix A3). Their equation 15 is a bootstrap, and this is its exact limit. Where escapement
-- was counted, or has no standard errors, equation 5 applies.
with ratios as (
    select
        years.*,
        {{ setting('expansion.form') }} as form,
        {{ setting('expansion.min_years', 'integer') }} as min_years,
        if(form = 'index_per_escapement', count / escapement, escapement / count) as ratio,
        (ratio * se / escapement) ** 2 as measurement_variance
    from {{ ref('int_index_years') }} as years
    inner join {{ ref('int_stocks') }} using (stock)
    where is_in_factor
),

means as (
    select
        stock,
        method,
        size_class,
        size_classes,
        form,
        min_years,
        count(*) as k,
        min(year) as first_year,
        max(year) as last_year,
        avg(ratio) as mean_ratio,
        avg(measurement_variance) as measurement,
        bool_and(is_counted) or coalesce(measurement, 0) = 0 as is_exact,
        case when k > 1 then if(is_exact, var_samp(ratio), var_pop(ratio)) end as among_years,
        among_years / k + if(is_exact, 0, measurement * (2 * k - 1) / k ** 2) as mean_variance
    from ratios
    group by stock, method, size_class, size_classes, form, min_years
)

select
    stock,
    method,
    size_class,
    size_classes as escapement_size_classes,
    form,
    mean_ratio,
    if(form = 'index_per_escapement', 1 / mean_ratio, mean_ratio) as factor,
    factor * sqrt(among_years + mean_variance) / mean_ratio as se_prediction,
    cast(k as integer) as n_years,
    first_year,
    last_year,
    k >= min_years as is_used,
    factor * sqrt(mean_variance) / mean_ratio as se_factor
from means

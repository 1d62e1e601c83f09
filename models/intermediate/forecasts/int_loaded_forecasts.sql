-- An agency's forecasts of the total run, by age or in total, preseason or for a week. Size classes
-- and sexes are summed, unless the figure is also given whole.
with figures as (
    select * from {{ ref('stg_estimates') }}
    where quantity = 'forecast' and estimate is not null
    qualify row_number() over (
        partition by stock, year, stat_week, method, age, size_class, sex order by date desc, load_id desc
    ) = 1
),

summed as (
    select
        stock,
        year,
        stat_week,
        age,
        -- The name of one of our own models is not theirs to take.
        if(method in ('sibling_log', 'sibling_linear', 'recent_average', 'ricker'), 'loaded_' || method, method)
            as model,
        string_agg(distinct size_class, ', ' order by size_class) as size_basis,
        sum(estimate) as forecast,
        case when count(*) = 1 then max(se) end as se
    from (
        select * from figures
        qualify rank() over (
            partition by stock, year, stat_week, method, age order by size_class != 'all', sex is not null
        ) = 1
    )
    group by stock, year, stat_week, age, method
),

totals_of_ages as (
    select
        stock,
        year,
        stat_week,
        model,
        case when min(size_basis) = max(size_basis) then max(size_basis) end as size_basis,
        sum(forecast) as forecast
    from summed
    group by stock, year, stat_week, model
    having count(age) = count(*)
)

select
    * exclude (se),
    'run' as target,
    {{ normal_limit('forecast', 'se', '-') }} as ci_lower,
    {{ normal_limit('forecast', 'se', '+') }} as ci_upper,
    true as is_loaded
from (
    select * from summed
    union all by name
    select * from totals_of_ages
)

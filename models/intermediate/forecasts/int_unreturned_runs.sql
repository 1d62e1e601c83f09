-- One row a year whose fish came, or are coming, and whose run cannot be taken as known. No forecast
-- is fitted to it or scored against it. A year that is wholly blank may be yet to come, and is not here.
with open_seasons as (
    select
        stock,
        year,
        sum(projected) as projected
    from {{ ref('int_open_seasons') }}
    where is_escapement
    group by all
),

partly_blank as (
    select
        stock,
        year,
        true as is_partly_blank
    from {{ ref('stg_estimates') }}
    where quantity in ('total_run', 'escapement')
    group by stock, year
    having count(estimate) between 1 and count(*) - 1
)

select
    stock,
    year,
    coalesce(method like 'escapement%' and not {{ has_returned('run') }}, false) as is_projected,
    is_projected or coalesce(is_minimum, false) as may_be_under_way,
    case
        when is_minimum then 'The run of ' || year || ' is only a minimum: load an estimate of the whole.'
        when is_projected then format(
            'The {} season may be under way: {:,.0f} fish are projected. If it is over, load an estimate of it.',
            year, projected
        )
        when run is null and (escapement is not null or is_partly_blank)
            then 'The run of ' || year || ' is unknown, since part of it is blank: load that part.'
    end as reason
from {{ ref('int_total_run') }}
full join partly_blank using (stock, year)
left join open_seasons using (stock, year)
where reason is not null

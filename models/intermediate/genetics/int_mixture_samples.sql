-- What each mixture was drawn from. A harvest sample that names no fishery is of the only one loaded.
with samples as (
    select
        stock,
        year,
        "sample",
        if(count(distinct source) = 1, min(source), null) as source,
        list(distinct lower(fishery)) filter (where fishery is not null) as named_fisheries
    from {{ ref('int_mixture_fish') }}
    group by all
),

fisheries as (
    select
        stock,
        year,
        list(distinct lower(fishery)) as loaded_fisheries
    from {{ ref('stg_harvest') }}
    group by all
)

select
    stock,
    year,
    "sample",
    source,
    case
        when source = 'harvest' then coalesce(named_fisheries, if(len(loaded_fisheries) = 1, loaded_fisheries, null))
    end as fisheries
from samples
left join fisheries using (stock, year)

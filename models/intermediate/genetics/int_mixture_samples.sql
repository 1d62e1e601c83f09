-- What each mixture was drawn from: the source of four fifths of its fish, and each fishery that a tenth
-- of them name. A harvest sample that names no fishery is of the only one loaded.
-- A few fish under a name of their own, beside a real sample, are a stray.
with fish as (
    select
        *,
        count(*) over (partition by stock, year, "sample") as n_fish,
        count(*) over (partition by stock, year, "sample", source) / n_fish as source_share,
        count(*) over (partition by stock, year, "sample", fishery) / n_fish as fishery_share
    from {{ ref('int_mixture_fish') }}
),

samples as (
    select
        stock,
        year,
        "sample",
        n_fish,
        min(source) filter (where source_share >= 0.8) as source,
        list(distinct fishery) filter (where fishery is not null and fishery_share >= 0.1) as named_fisheries
    from fish
    group by all
),

fisheries as (
    select
        stock,
        year,
        list(distinct fishery_key) as loaded_fisheries
    from {{ ref('int_harvest_rows') }}
    group by all
)

select
    stock,
    year,
    "sample",
    source,
    case
        when source = 'harvest' then coalesce(named_fisheries, if(len(loaded_fisheries) = 1, loaded_fisheries, null))
    end as fisheries,
    n_fish < least(10, 0.1 * max(n_fish) over (partition by stock, year)) as is_stray
from samples
left join fisheries using (stock, year)

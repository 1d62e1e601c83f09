-- Harvest, with whose ages divide it (`aged_by`) and whether it was taken out of the inriver run.
-- Rows loaded by age keep their ages. A fishery uses the ages that were published for it, or its own
-- aged samples unless the whole harvest's ages were published. The rest is `all`.
with published as (
    select * from {{ ref('stg_compositions') }}
    where source = 'harvest'
),

sampled as (
    select
        stock,
        year,
        {{ name_key('fishery') }} as fishery_key
    from {{ ref('int_eligible_fish') }}
    anti join (select * from published where fishery is null) as whole using (stock, year)
    where source = 'harvest' and age is not null
    union
    select
        stock,
        year,
        {{ name_key('fishery') }} as fishery_key
    from published
),

above as (
    select
        stock,
        year,
        [{{ name_key('name') }} for name in list_concat(
            {{ setting('mark_recapture.harvest_above', 'varchar[]') }},
            {{ setting('counts.harvest_above', 'varchar[]') }}
        )] as fisheries_above
    from {{ ref('int_stock_years') }}
),

harvests as (
    select
        *,
        {{ name_key('fishery') }} as fishery_key,
        sum(harvest) over (partition by stock, year) as year_harvest
    from {{ ref('int_harvest') }}
    left join above using (stock, year)
)

select
    stock,
    year,
    fishery,
    site,
    stat_week,
    size_class,
    age,
    total_age,
    harvest,
    harvests.variance,
    case
        when age is not null then fishery || ' (by age)'
        when sampled.stock is not null then min(fishery) over (partition by stock, year, fishery_key)
        else 'all'
    end as aged_by,
    -- Unless the settings name the fisheries, a loaded run that the harvest balances shows it.
    coalesce(if(
        len(fisheries_above) > 0,
        list_contains(fisheries_above, fishery_key),
        abs(runs.total - spawners.escapement - year_harvest) <= 0.01 * year_harvest
    ), false) as is_inriver
from harvests
left join sampled using (stock, year, fishery_key)
left join {{ ref('int_escapement') }} as spawners using (stock, year)
left join (
    select distinct
        stock,
        year,
        total
    from {{ ref('int_loaded_runs') }}
    where source = 'inriver'
) as runs using (stock, year)

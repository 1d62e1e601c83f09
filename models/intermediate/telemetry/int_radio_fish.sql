-- Each radio-tagged fish, numbered in order of release, with the rules of its year.
with deployments as (
    select
        *,
        concat_ws('-', coalesce(format('{:.3f}', frequency), cast(channel as varchar)), code) as transmitter
    from {{ ref('stg_deployments') }}
    qualify row_number() over (partition by stock, transmitter, date order by load_id desc, source_row) = 1
)

select
    deployments.*,
    cast(row_number() over (
        partition by stock, year order by deployments.date, deployments.time, deployments.transmitter
    ) as integer) as fish_number,
    sites.river_km as release_km,
    {{ setting('telemetry.border_km', 'double') }} as border_km,
    {{ setting('telemetry.min_signal', 'double') }} as min_signal,
    {{ setting('telemetry.tag_life_days', 'integer') }} as tag_life_days
from (select *, {{ place_key('site') }} as site_key from deployments) as deployments
inner join {{ ref('int_stock_years') }} using (stock, year)
left join {{ ref('int_telemetry_sites') }} as sites using (stock, year, site_key)

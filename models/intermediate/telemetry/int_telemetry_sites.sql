-- The sites of each stock-year. A row for that year wins over one for every year.
select
    years.stock,
    years.year,
    sites.site,
    {{ place_key('sites.site') }} as site_key,
    sites.latitude,
    sites.longitude,
    sites.river_km,
    sites.spawning_area
from {{ ref('int_stock_years') }} as years
inner join {{ ref('stg_telemetry_sites') }} as sites
    on years.stock = sites.stock and coalesce(sites.year = years.year, true)
qualify row_number() over (
    partition by years.stock, years.year, site_key order by sites.year nulls last, sites.load_id desc
) = 1

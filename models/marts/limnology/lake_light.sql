-- Light falls off as exp(-k z), so k is the slope of ln(I0 / Iz) on depth z, and 1% is left at
-- ln(100) / k. I0 moves only the intercept. A profile ends at its first reading under 1%.
with readings as (
    select
        stock,
        year,
        date,
        site,
        depth_m,
        -- A reading above the first stated range is on an unknown one.
        light * if(
            count(light_multiplier) over (partition by stock, year, date, site) = 0,
            1,
            last_value(light_multiplier ignore nulls) over downward
        ) as intensity
    from {{ ref('stg_limnology') }}
    window downward as (partition by stock, year, date, site order by depth_m, light_multiplier nulls last)
),

underwater as (
    select
        *,
        arg_min(intensity, (depth_m, -intensity)) over (partition by stock, year, date, site) as surface_intensity
    from readings
    where depth_m >= 0 and intensity is not null
),

profiles as (
    select
        *,
        min(depth_m) filter (where intensity < surface_intensity / 100) over (partition by stock, year, date, site)
            as dark_depth_m,
        case when intensity > 0 and depth_m <= coalesce(dark_depth_m, depth_m) then -ln(intensity) end as dimming
    from underwater
),

fits as (
    select
        stock,
        year,
        date,
        site,
        count(dimming) as n_readings,
        max(depth_m) filter (where dimming is not null) as deepest_m,
        case when regr_sxx(dimming, depth_m) > 0 then regr_slope(dimming, depth_m) end as slope,
        regr_syy(dimming, depth_m) / nullif(regr_sxx(dimming, depth_m), 0) - slope ** 2 as scatter
    from profiles
    group by stock, year, date, site
)

select
    stock,
    year,
    date,
    site,
    cast(n_readings as integer) as n_readings,
    case when slope > 0 then slope end as extinction_per_m,
    case when slope > 0 and n_readings > 2 then sqrt(({{ at_least_zero('scatter') }}) / (n_readings - 2)) end
        as extinction_se,
    ln(100) / extinction_per_m as euphotic_depth_m,
    case
        when slope is null then 'A slope needs light at two depths.'
        when slope <= 0 then 'The light does not fall with depth.'
        when euphotic_depth_m > 2 * deepest_m then 'The readings reach less than half of the euphotic depth.'
    end as note
from fits

-- The loaded rows of harvest. Names that differ only in case, spaces or punctuation are one fishery
-- or site, under the spelling that the stock's rows have most often.
with loaded as (
    select
        *,
        fishery as loaded_fishery,
        {{ name_key('fishery') }} as fishery_key,
        nullif({{ name_key('site') }}, '') as site_key,
        count(*) over (partition by stock, fishery) as n_of_fishery,
        count(*) over (partition by stock, site) as n_of_site
    from {{ ref('stg_harvest') }}
)

select
    * exclude (n_of_fishery, n_of_site) replace (
        arg_max(fishery, (n_of_fishery, fishery)) over (partition by stock, fishery_key) as fishery,
        arg_max(site, (n_of_site, site)) over (partition by stock, site_key) as site
    )
from loaded

-- Every loaded stock, with its own settings or the defaults. A goal alone makes no stock.
with loaded as (
    select distinct stock from {{ ref('stg_slices') }}
    where kind != 'goals'
),

settings as (
    select * from {{ ref('int_settings') }}
)

select
    loaded.stock,
    coalesce(own.settings, defaults.settings) as settings
from loaded
inner join settings as defaults on defaults.scope = 'default'
left join settings as own on loaded.stock = own.stock and own.scope = 'stock'

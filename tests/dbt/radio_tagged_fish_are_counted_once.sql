{{ config(description='Each radio-tagged fish must be located, never located, or without a fate.') }}

with released as (
    select
        stock,
        year,
        count(*) as n_fish
    from {{ ref('int_radio_fish') }}
    group by all
)

select *
from released
left join {{ ref('dropout_rates') }} using (stock, year)
where n_fish is distinct from tagged + never_located + undetermined or dropped > tagged

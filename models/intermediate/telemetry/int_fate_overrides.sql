-- Each override with the one fish that it names. fish_number is NULL if it names none, or several.
select
    overrides.*,
    if(count(fish.fish_number) = 1, min(fish.fish_number), null) as fish_number
from {{ ref('stg_fate_overrides') }} as overrides
left join {{ ref('int_radio_fish') }} as fish
    on
        overrides.stock = fish.stock
        and overrides.year = fish.year
        and if(
            overrides.tag is null,
            {{ same_transmitter('overrides', 'fish') }},
            {{ tag_key('overrides.tag') }} = {{ tag_key('fish.tag') }}
        )
group by all

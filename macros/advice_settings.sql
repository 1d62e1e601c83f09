{#
    Caveats for a section of the settings that is read for the whole stock: it is set for a stock that
    is not among `users`, which is to say that it lacks `needs`, or it is set for one year.
#}
{% macro unused_section(section, users, needs) -%}
    select
        stock,
        year,
        [{
            'level': if(year is null, 'note', 'warning'),
            'code': 'unused_setting',
            'text': case
                when year is not null
                    then 'The {{ section }} settings of ' || year || ' are not read: give them for the whole stock.'
                when stock not in (select stock from {{ users }})
                    then 'The {{ section }} settings act on nothing, since the stock has no {{ needs }}.'
            end
        }] as caveats
    from {{ ref('int_settings') }} as own
    inner join (select stock, settings as of_stock from {{ ref('int_stocks') }}) as stocks using (stock)
    cross join (select settings as defaults from {{ ref('int_settings') }} where scope = 'default') as defaults
    where json_extract_string(own.settings, '$.{{ section }}')
        != json_extract_string(if(year is null, defaults.defaults, of_stock), '$.{{ section }}')
{%- endmacro %}

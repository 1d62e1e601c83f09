{# A transmitter's columns, written one way: codes without leading zeros, frequencies in MHz. #}
{% macro transmitter_columns() -%}
    regexp_replace(upper(code), '^0*(\d+?)(\.0+)?$', '\1') as code,
    round(if(frequency > 1000, frequency / 1000, frequency), 3) as frequency,
    channel
{%- endmacro %}

{# Whether two rows can be one transmitter. Frequencies may differ by 2 kHz, as receivers are tuned. #}
{% macro same_transmitter(a, b) -%}
    {{ a }}.code = {{ b }}.code
    and coalesce(abs({{ a }}.frequency - {{ b }}.frequency) < 0.0025, {{ a }}.channel = {{ b }}.channel, true)
{%- endmacro %}

{# The great-circle distance in kilometres between two rows' positions (the haversine formula). #}
{% macro distance_km(a, b) -%}
    2 * 6371 * asin(sqrt(least(
        sin(radians({{ a }}.latitude - {{ b }}.latitude) / 2) ** 2
        + cos(radians({{ a }}.latitude)) * cos(radians({{ b }}.latitude))
        * sin(radians({{ a }}.longitude - {{ b }}.longitude) / 2) ** 2,
        1
    )))
{%- endmacro %}

{# A number that puts a row's stat_week in order, in a run that goes on past New Year. #}
{% macro week_order(date) -%}
    stat_week + if(stat_week < 50 and year({{ date }} + 6) > year, 54, 0)
{%- endmacro %}

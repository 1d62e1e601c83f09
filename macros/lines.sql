{#
    The line that a year belongs to, for a stock of int_lines whose fish return every `cycle` years:
    odd or even, or for a longer cycle the line's first year from 2000 on. NULL for other stocks.
#}
{% macro line_of(year, cycle='cycle') -%}
    case
        when {{ cycle }} = 2 then ['even', 'odd'][{{ year }} % 2 + 1]
        when {{ cycle }} > 2 then cast(2000 + (({{ year }} - 2000) % {{ cycle }} + {{ cycle }}) % {{ cycle }} as varchar)
    end
{%- endmacro %}

{# The words that open a caveat of one line. #}
{% macro on_line(line='line') -%}
    coalesce('On the ' || {{ line }} || ' line: ', '')
{%- endmacro %}

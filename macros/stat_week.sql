{# ADF&G's statistical week runs from Sunday to Saturday, and week 1 holds 1 January. #}
{% macro stat_week(date) -%}
    cast((dayofyear({{ date }}) + dayofweek(date_trunc('year', {{ date }})) - 1) // 7 + 1 as integer)
{%- endmacro %}

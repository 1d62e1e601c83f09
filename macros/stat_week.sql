{# ADF&G's statistical week runs from Sunday to Saturday, and week 1 holds 1 January. #}
{% macro stat_week(date) -%}
    cast((dayofyear({{ date }}) + dayofweek(date_trunc('year', {{ date }})) - 1) // 7 + 1 as integer)
{%- endmacro %}

{# The Sunday on which a statistical week starts. Week 1 may start in the December before. #}
{% macro stat_week_start(year, week) -%}
    make_date({{ year }}, 1, 1) + cast(7 * ({{ week }} - 1) - dayofweek(make_date({{ year }}, 1, 1)) as integer)
{%- endmacro %}

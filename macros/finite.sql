{# A number from one of a fit's lists, where NaN and infinity have not yet become NULL. #}
{% macro finite(value) -%}
    case when isfinite({{ value }}) then {{ value }} end
{%- endmacro %}

{# One setting, by its dotted path, from the `settings` column of int_stocks or int_stock_years. #}
{% macro setting(path, type='varchar', column='settings') -%}
    {%- if '[]' in type or 'map(' in type -%}
        cast(json_extract({{ column }}, '$.{{ path }}') as {{ type }})
    {%- else -%}
        cast(json_extract_string({{ column }}, '$.{{ path }}') as {{ type }})
    {%- endif -%}
{%- endmacro %}

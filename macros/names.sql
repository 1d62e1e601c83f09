{# A stock's name without what tells like streams apart: numbers, and words of one letter. #}
{% macro name_letters(stock) -%}
    {{ name_key("regexp_replace(" ~ stock ~ ", '[0-9]|(^|[- ])[a-z]($|[- ])', '', 'g')") }}
{%- endmacro %}

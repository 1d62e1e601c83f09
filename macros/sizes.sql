{#
    For `qualify`: keeps the rows that add up to every fish once. Those are the total, `all`, where a
    group has one, and otherwise its size classes, among which `unknown` is the remainder.
#}
{% macro total_or_its_classes(partition) -%}
    (size_class = 'all' or not bool_or(size_class = 'all') over (partition by {{ partition }}))
{%- endmacro %}

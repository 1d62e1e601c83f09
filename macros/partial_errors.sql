{#
    From the run to the brood table a figure carries the `variance` that is known, and `omits`: a
    list of the inputs that came with no error.
#}

{# The omissions of all the rows of a group. #}
{% macro all_omitted(omits='omits') -%}
    coalesce(list_distinct(flatten(list({{ omits }}))), cast([] as varchar[]))
{%- endmacro %}

{# With no part of it known, a standard error is NULL and not zero. #}
{% macro known_se(variance='variance', omits='omits') -%}
    case when {{ variance }} > 0 or len({{ omits }}) = 0 then sqrt({{ variance }}) end
{%- endmacro %}

{# The two columns that say whether a standard error is whole. #}
{% macro se_caveat(variance='variance', omits='omits') -%}
    coalesce({{ variance }} > 0 and len({{ omits }}) > 0, false) as is_se_partial,
    nullif(array_to_string(list_sort({{ omits }}), ', '), '') as se_omits
{%- endmacro %}

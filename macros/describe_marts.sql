{# Store the marts' descriptions in the database, in one step: persist_docs doubles a build's time. #}
{% macro describe_marts() %}
    {% for result in results if result.status == 'success' %}
        {% set mart = result.node %}
        {% if mart.resource_type == 'model' and mart.database == target.database %}
            comment on table {{ mart.relation_name }} is {{ sql_text(mart.description) }};
            {% for column in mart.columns.values() %}
                comment on column {{ mart.relation_name }}.{{ adapter.quote(column.name) }}
                is {{ sql_text(column.description) }};
            {% endfor %}
        {% endif %}
    {% endfor %}
{% endmacro %}

{% macro sql_text(text) -%}
    '{{ text.split() | join(" ") | replace("'", "''") }}'
{%- endmacro %}

{#
    Store the marts' descriptions in the database, as comments and as the table data_dictionary.
    It is one step because persist_docs doubles a build's time.
#}
{% macro describe_marts() %}
    {% set marts = built_marts() %}
    {% if marts %}
        {% set keys, entries = grains(), [] %}
        {% for mart in marts %}
            comment on table {{ mart.relation_name }} is {{ sql_text(mart.description) }};
            {% set present = mart.columns if mart.contract.enforced else column_names(mart) %}
            {% for column in mart.columns.values() if column.name in present %}
                comment on column {{ mart.relation_name }}.{{ adapter.quote(column.name) }}
                is {{ sql_text(column.description) }};
            {% endfor %}
            {% set subject = mart.fqn[2] if mart.fqn[1] == 'marts' else mart.fqn[1] %}
            {% set grain = keys.get(mart.unique_id, []) | join(',') %}
            {% do entries.append([sql_text(mart.alias), sql_text(subject), sql_text(grain)] | join(', ')) %}
        {% endfor %}
        {{ data_dictionary(entries) }}
    {% endif %}
{% endmacro %}

{% macro data_dictionary(entries) %}
    {% set table = adapter.quote(target.database) ~ '.main.data_dictionary' %}
    {% set descriptions = {
        'subject': "The group of marts that it belongs to; `workspace` for the user's own models.",
        'mart': "The table.",
        'mart_description': "What one row of the table is.",
        'position': "The column's place in the table, from 1.",
        'column_name': "The column.",
        'data_type': "Its SQL type.",
        'is_key': "Whether it is one of the columns that together tell the table's rows apart.",
        'description': "What the column means.",
    } %}
    create or replace table {{ table }} as
    select
        marts.subject,
        marts.mart,
        nullif(tables.comment, '') as mart_description,
        cast(columns.column_index as integer) as position,
        columns.column_name,
        lower(columns.data_type) as data_type,
        list_contains(string_split(marts.grain, ','), columns.column_name) as is_key,
        nullif(columns.comment, '') as description
    from (values ({{ entries | join('), (') }})) as marts (mart, subject, grain)
    inner join duckdb_tables() as tables on marts.mart = tables.table_name
    inner join duckdb_columns() as columns using (database_name, schema_name, table_name)
    where database_name = {{ sql_text(target.database) }} and schema_name = 'main'
    order by marts.subject, marts.mart, position;
    comment on table {{ table }} is 'One row a column of a mart.';
    {% for column, text in descriptions.items() %}
        comment on column {{ table }}.{{ adapter.quote(column) }} is {{ sql_text(text) }};
    {% endfor %}
{% endmacro %}

{# A view names its database, so it would break when the file is renamed. #}
{% macro store_views_as_tables() %}
    {% for mart in built_marts() if mart.config.materialized == 'view' %}
        create table view_rows as select * from {{ mart.relation_name }};
        drop view {{ mart.relation_name }};
        alter table view_rows rename to {{ adapter.quote(mart.alias) }};
    {% endfor %}
{% endmacro %}

{% macro built_marts() %}
    {% set marts = [] %}
    {% for result in results if result.status == 'success' %}
        {% if result.node.resource_type == 'model' and result.node.database == target.database %}
            {% do marts.append(result.node) %}
        {% endif %}
    {% endfor %}
    {{ return(marts) }}
{% endmacro %}

{# The columns of each model's grain test. #}
{% macro grains() %}
    {% set keys = {} %}
    {% for node in graph.nodes.values() if node.get('test_metadata', {}).get('name') == 'grain' %}
        {% do keys.update({node.attached_node: node.test_metadata.kwargs.columns}) %}
    {% endfor %}
    {{ return(keys) }}
{% endmacro %}

{% macro column_names(mart) %}
    {{ return(run_query('from ' ~ mart.relation_name ~ ' limit 0').column_names) }}
{% endmacro %}

{% macro sql_text(text) -%}
    '{{ text.split() | join(" ") | replace("'", "''") }}'
{%- endmacro %}

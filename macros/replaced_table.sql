{#
    A table made in one statement. dbt's own `table` plans a contracted query twice, and makes and
    renames a stand-in, which a build in a private folder has no use for.
#}
{% materialization replaced_table, adapter='duckdb' %}
    {% set table = this.incorporate(type='table') %}
    {% set is_contracted = config.get('contract').enforced %}
    {% set columns = '"' ~ model.columns | join('", "') ~ '"' %}
    {% call statement('main') %}
        create or replace table {{ table }} as
        select {% if is_contracted %}{{ columns }}, * exclude ({{ columns }}){% else %}*{% endif %}
        from (
            {{ compiled_code }}
        )
    {% endcall %}
    {% if is_contracted %}
        {% do get_assert_columns_equivalent('from ' ~ table) %}
    {% endif %}
    {% do adapter.commit() %}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}

{# Functions that analysts can call in the published file. They use only what DuckDB 1.0 has. #}
{% macro publish_macros() %}
    {% set text = "trim(cast(age as varchar))" %}
    {% set european = "regexp_full_match(" ~ text ~ ", '[0-9][.][0-9]')" %}
    {% set gilbert_rich = "'^([0-9])[(_]?([1-9])[)]?$'" %}

    create or replace macro stat_week(day) as {{ stat_week('cast(day as date)') }};

    create or replace macro stat_week_start(run_year, run_week) as {{ stat_week_start('run_year', 'run_week') }};

    create or replace macro total_age(age) as
    case when regexp_full_match({{ text }}, '[0-9][.][0-9]|[0-9]|1[0-2]') then {{ total_age(text) }} end;

    create or replace macro freshwater_age(age) as
    case when {{ european }} then cast(split_part({{ text }}, '.', 1) as integer) end;

    create or replace macro saltwater_age(age) as
    case when {{ european }} then cast(split_part({{ text }}, '.', 2) as integer) end;

    {# Gilbert-Rich gives the total age, then the year of life in which the fish went to sea. #}
    create or replace macro gilbert_rich_age(age) as
    total_age(age) || '(' || (freshwater_age(age) + 1) || ')';

    {% set total = "try_cast(regexp_extract(" ~ text ~ ", " ~ gilbert_rich ~ ", 1) as integer)" %}
    {% set to_sea = "try_cast(regexp_extract(" ~ text ~ ", " ~ gilbert_rich ~ ", 2) as integer)" %}
    create or replace macro european_age(age) as
    case when {{ total }} >= {{ to_sea }} then ({{ to_sea }} - 1) || '.' || ({{ total }} - {{ to_sea }}) end;
{% endmacro %}

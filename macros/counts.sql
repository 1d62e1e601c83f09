{# One season of one series of counts. An unnamed site is '' until the marts, so that it joins. #}
{% macro count_season() -%}
    stock, year, site, method, size_class
{%- endmacro %}

{# The same columns, as a mart shows them. #}
{% macro published_count_season() -%}
    stock, year, nullif(site, '') as site, method, size_class
{%- endmacro %}

{# Variance of a lone count expanded from a fraction of the time, if fish pass at random. #}
{% macro subsample_variance(fish, fraction) -%}
    abs({{ fish }}) * (1 - {{ fraction }}) / ({{ fraction }}) ** 2
{%- endmacro %}

{# A row's `stat_week`, running on from 53 once `date` is past the New Year after its `year`. #}
{% macro running_week(date) -%}
    if(year({{ date }}) > year and stat_week < 50, stat_week + 52, stat_week)
{%- endmacro %}

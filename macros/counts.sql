{# One season of one series of counts. An unnamed site is '' until the marts, so that it joins. #}
{% macro count_season() -%}
    stock, year, site, method, size_class
{%- endmacro %}

{# One season's figure, summed over its sites. #}
{% macro count_figure() -%}
    stock, year, method, size_class, is_census
{%- endmacro %}

{# A series' columns, as a mart shows them. #}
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

{# Whether a season's weeks run through New Year: it has both ends of the calendar and no midsummer. #}
{% macro is_winter(over='') -%}
    (
        min(stat_week) {{ over }} <= 4 and max(stat_week) {{ over }} >= 49
        and not bool_or(stat_week between 24 and 28) {{ over }}
    )
{%- endmacro %}

{# A row's `stat_week` in the order of its season, for rows that have no date. #}
{% macro season_week(partition) -%}
    if({{ is_winter('over (partition by ' ~ partition ~ ')') }} and stat_week < 26, stat_week + 52, stat_week)
{%- endmacro %}

{# A place's name without its case, spacing or punctuation. No name is ''. #}
{% macro place_key(name) -%}
    trim(regexp_replace(lower(coalesce({{ name }}, '')), '[^\pL\pN]+', ' ', 'g'))
{%- endmacro %}

{# Whether a site's name says that it is the sum of the others. #}
{% macro is_total_site(site) -%}
    regexp_matches(
        {{ place_key(site) }},
        '\b(totals?|combined)\b|^(sum|(all|both)( (bank|site|stream|wheel|weir|tower|sonar|fish ?wheel)s)?)$'
    )
{%- endmacro %}

{# A list of names for a sentence, cut short after five. #}
{% macro some_names(names) -%}
    array_to_string(({{ names }})[:5], ', ')
    || if(len({{ names }}) > 5, ' and ' || (len({{ names }}) - 5) || ' more', '')
{%- endmacro %}

{# The caveats of a list that apply. #}
{% macro given_caveats(caveats) -%}
    list_filter({{ caveats }}, lambda caveat: caveat['text'] is not null)
{%- endmacro %}

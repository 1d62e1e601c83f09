{# European 1.3 is one winter in the gravel, one in fresh water and three at sea. "5" is a total. #}
{% macro total_age(age) -%}
    cast(split_part({{ age }}, '.', 1) as integer)
    + coalesce(try_cast(split_part({{ age }}, '.', 2) as integer) + 1, 0)
{%- endmacro %}

{#
    The rows of `relation` once for each way of dividing a run: by age, total age, age and sex, and
    sex. A row takes part in the breakdowns that it has the values for, and the rest are blanked.
#}
{% macro by_breakdown(relation) -%}
    (
        select
            parts.* replace (
                case when breakdown in ('age', 'age_sex') then age end as age,
                case when breakdown != 'sex' then total_age end as total_age,
                case when breakdown in ('age_sex', 'sex') then sex end as sex
            ),
            breakdown
        from {{ relation }} as parts
        cross join (values ('age'), ('total_age'), ('age_sex'), ('sex')) as ways (breakdown)
        where
            (age is not null or breakdown = 'sex')
            and (sex is not null or breakdown in ('age', 'total_age'))
    )
{%- endmacro %}

{# A name without its case, spaces and punctuation, so that "Fish wheel" matches fish_wheel. #}
{% macro name_key(name) -%}
    regexp_replace(lower({{ name }}), '[^\pL\pN]+', '', 'g')
{%- endmacro %}

{# The words of a name, in order and without "and", so that "medium and large" matches large+medium. #}
{% macro words_of(name) -%}
    list_sort(list_distinct([word for word in regexp_extract_all({{ name }}, '[\pL\pN]+') if word != 'and']))
{%- endmacro %}

{#
    The nearest `stat_week` for which `is_sampled` holds, the earlier of two. NULL if there is none.
    The rows have `season_week`, from the macro of that name.
#}
{% macro nearest_sampled_week(is_sampled, partition) -%}
    {%- set week = "{'order': season_week, 'week': stat_week}" -%}
    {%- set before -%}
        (max({{ week }}) filter (where {{ is_sampled }}) over (partition by {{ partition }} order by season_week))
    {%- endset -%}
    {%- set after -%}
        (min({{ week }}) filter (where {{ is_sampled }} and stat_week is not null)
            over (partition by {{ partition }} order by season_week desc))
    {%- endset -%}
    case
        when {{ after }}['order'] - season_week < season_week - {{ before }}['order'] then {{ after }}['week']
        when stat_week is not null then coalesce({{ before }}['week'], {{ after }}['week'])
    end
{%- endmacro %}

{# What a mixture's fishery is called in the harvest of a stock that is credited with part of it. #}
{% macro credited_fishery(mixture, credited_stock, fishery) -%}
    case
        when {{ credited_stock }} = {{ mixture }} then {{ fishery }}
        else concat_ws(': ', {{ mixture }}, nullif({{ fishery }}, 'all'))
    end
{%- endmacro %}

{# The different values of a group, in order, or NULL. An ordered string_agg is many times slower. #}
{% macro each_once(value, separator) -%}
    nullif(array_to_string(list_sort(list_distinct(list({{ value }}))), '{{ separator }}'), '')
{%- endmacro %}

{# Whether a sample is too few fish to be preferred to a rival. `is_stray` in fits/gear.py agrees. #}
{% macro is_stray(n, rival, few=30) -%}
    coalesce({{ n }} < {{ few }} and 5 * {{ n }} < {{ rival }}, false)
{%- endmacro %}

{# The largest share of a total that may take the ages of the rest, having none of its own. #}
{% macro negligible_share() -%}
    0.03
{%- endmacro %}

{# The columns that name one sample. `record` is fish, or compositions or uncorrected if published. #}
{% macro sample_key() -%}
    stock, year, source, fishery, record
{%- endmacro %}

{# A source and fishery as a sentence names them. #}
{% macro source_name(source='source', fishery='fishery') -%}
    case
        when {{ source }} = 'inriver' then 'inriver run'
        when {{ fishery }} != 'all' then replace({{ fishery }}, ' (by age)', '') || ' harvest'
        else {{ source }}
    end
{%- endmacro %}

{# The fisheries whose harvest their own samples divide, by the key that a sample's fishery matches. #}
{% macro sampled_fisheries(harvest_parts) -%}
    select distinct
        stock,
        year,
        'harvest' as source,
        {{ name_key('aged_by') }} as fishery_key,
        aged_by
    from {{ harvest_parts }}
{%- endmacro %}

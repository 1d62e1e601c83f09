{#
    A model makes its caveats as a list on the row that they concern. One with no text does not apply:

        [
            { 'level': 'warning', 'code': 'missed_days', 'text': case when days_missed > 0 then '...' end },
            { 'level': 'note', 'code': 'filled_days', 'text': case when days_filled > 0 then '...' end }
        ] as caveats

    A note says how a figure was made, and a warning that it may be wrong.
#}

{# A row's caveats as the text of its `note` column, or NULL. #}
{% macro caveat_text(caveats='caveats') -%}
    nullif(array_to_string(list_transform({{ caveats }}, lambda caveat: caveat['text']), ' '), '')
{%- endmacro %}

{# The caveats of all the rows of a group, each once. #}
{% macro all_caveats(caveats='caveats') -%}
    list_sort(list_distinct(flatten(list({{ caveats }}))))
{%- endmacro %}

{#
    The caveats of `relation` as rows. `year` is NULL for those of a whole stock. `part` names one of a
    subject's figures, such as a count's method, so that a caveat follows that figure alone.
#}
{% macro caveat_rows(relation, subject, year='year', part='null') -%}
    select
        stock,
        cast({{ year }} as integer) as year,
        '{{ subject }}' as subject,
        cast({{ part }} as varchar) as part,
        unnest(list_filter(caveats, lambda caveat: caveat['text'] is not null), recursive := true)
    from {{ relation }}
{%- endmacro %}

{# The rows of `relation`, with `has_warning`, and with the warnings of all that they rest on added to `note`. #}
{% macro with_warnings(relation, subject, year='figures.year', note='note', part='null') -%}
    select
        figures.* replace (
            nullif(concat_ws(' ', figures.{{ note }}, nullif(array_to_string([
                warning['labelled'] for warning in warned.warnings
                if not contains(coalesce(figures.{{ note }}, ''), warning['text'])
            ], ' '), '')), '') as {{ note }}
        ),
        warned.stock is not null as has_warning
    from {{ relation }} as figures
    left join {{ ref('int_figure_warnings') }} as warned
        on
            figures.stock = warned.stock
            and warned.subject = '{{ subject }}'
            and {{ year }} is not distinct from warned.year
            and {{ part }} is not distinct from warned.part
{%- endmacro %}

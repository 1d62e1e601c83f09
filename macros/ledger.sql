{# The ledger's rows of one kind that have been neither replaced nor undone. #}
{% macro current_rows(kind) -%}
    (
        select * from {{ source('ledger', kind) }}
        semi join {{ ref('stg_slices') }} using (load_id, slice_id)
    )
{%- endmacro %}

{#
    The same for a kind whose rows add up. No total is left among them, only what one holds beyond its
    parts. A column in which a row was called a total is blank.
#}
{% macro current_parts(kind, figure='n_fish') -%}
    (
        select
            loaded.* replace (
                if(totals.row_id is null, loaded.{{ figure }}, totals.figure) as {{ figure }},
                {{ unless_total('site') }} as site
                {% if kind in ['asl', 'harvest'] %}, {{ unless_total('fishery') }} as fishery{% endif %}
                {% if kind == 'harvest' %}, coalesce(totals.se, loaded.se) as se{% endif %}
            )
        from (
            select rowid as row_id, * from {{ source('ledger', kind) }}
            semi join {{ ref('stg_slices') }} using (load_id, slice_id)
        ) as loaded
        left join (
            select row_id, figure, se from {{ ref('stg_totals') }} where kind = '{{ kind }}'
        ) as totals using (row_id)
        where totals.row_id is null or totals.figure is not null
    )
{%- endmacro %}

{% macro unless_total(name) -%}
    if(list_contains(string_split(total_of, ','), '{{ name }}'), null, {{ name }})
{%- endmacro %}

{# For `qualify`: a blank gives way to the figure that another load has for the same cell. #}
{% macro is_not_filled_in(figure, cell) -%}
    (
        {{ figure }} is not null
        or coalesce(
            max(load_id) filter (where {{ figure }} is not null) over (partition by {{ cell }}) = load_id, true
        )
    )
{%- endmacro %}

{# What every kind of sampled fish has. #}
{% macro fish_columns(default_source='escapement') -%}
    stock,
    year,
    date,
    cast(time as time) as time,
    coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
    site,
    coalesce(source, '{{ default_source }}') as source,
    fishery,
    gear,
    sex,
    length_mm,
    length_type,
    size_class,
    age,
    {{ total_age('age') }} as total_age,
    freshwater_age,
    saltwater_age,
    age_error,
    adipose_clip as is_adipose_clipped
{%- endmacro %}

{# A fishery that is left empty before its first year, while others fished, was not yet open. #}
{% macro is_before_its_fishery() -%}
    coalesce(
        harvest is null and is_empty_cell
        and year < min(year) filter (where harvest is not null) over (partition by stock, lower(fishery))
        and count(harvest) over (partition by stock, year) > 0
        and fishery is not null,
        false
    )
{%- endmacro %}

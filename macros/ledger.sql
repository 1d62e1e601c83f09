{# The ledger's rows of one kind that have been neither replaced nor undone. #}
{% macro current_rows(kind) -%}
    (
        select * from {{ source('ledger', kind) }}
        semi join {{ ref('stg_slices') }} using (load_id, slice_id)
    )
{%- endmacro %}

{# What every kind of sampled fish has. #}
{% macro fish_columns() -%}
    stock,
    year,
    date,
    cast(time as time) as time,
    coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
    site,
    source,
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

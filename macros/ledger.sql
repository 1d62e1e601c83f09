{# The ledger's rows of one kind that have been neither replaced nor undone. #}
{% macro current_rows(kind) -%}
    (
        select * from {{ source('ledger', kind) }}
        semi join {{ ref('stg_slices') }} using (load_id, slice_id)
    )
{%- endmacro %}

-- The fish that were measured in more than one way.
{% for kind in ['asl', 'releases', 'inspections'] %}
    select
        stock,
        case when length_type = 'mef' then length_mm end as mef_length_mm,
        fork_length_mm,
        poh_length_mm,
        caf_length_mm,
        load_id,
        source_sheet,
        source_row
    from {{ current_rows(kind) }}
    where coalesce(fork_length_mm, poh_length_mm, caf_length_mm) is not null
    {% if not loop.last %}union all{% endif %}
{% endfor %}

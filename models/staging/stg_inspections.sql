select
    {{ fish_columns() }},
    n_fish,
    tag,
    tag_color,
    -- What a total holds beyond its marks and strata of release may be marked or not.
    case
        when tag_status in ('lost', 'misread') then true
        when total_of is null or marked_text is not null or not regexp_matches(total_of, 'mark|release') then marked
    end as is_marked,
    batch_mark,
    release_stratum,
    stratum,
    previously_sampled as is_previously_sampled,
    tag_status,
    cwt as has_cwt,
    load_id,
    source_sheet,
    source_row
from {{ current_parts('inspections') }}

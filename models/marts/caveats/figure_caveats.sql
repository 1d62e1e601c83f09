select
    stock,
    figures.subject,
    year,
    part,
    from_subject,
    from_year,
    code,
    level,
    coalesce(label, from_subject) as label,
    text
from {{ ref('int_figure_caveats') }} as figures
left join {{ ref('caveat_subjects') }} as subjects on figures.from_subject = subjects.subject

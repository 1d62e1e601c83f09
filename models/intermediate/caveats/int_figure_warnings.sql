-- One row a figure that has warnings, with each as a sentence that says where it arose. Of many
-- warnings of one kind, a note has room for the latest three.
with warnings as (
    select
        stock,
        subject,
        year,
        part,
        from_subject,
        code,
        text,
        list_sort(list(from_year) filter (where from_year is not null)) as from_years
    from {{ ref('int_figure_caveats') }}
    where level = 'warning'
    group by all
),

ranked as (
    select
        *,
        row_number() over (kind order by list_max(from_years) desc, text asc) as place,
        count(*) over kind - 3 as n_others
    from warnings
    window kind as (partition by stock, subject, year, part, from_subject, code)
)

select
    stock,
    subject,
    year,
    part,
    list_sort(list({
        'labelled': concat(
            coalesce(label, from_subject),
            ', ' || array_to_string(from_years, ', '),
            ': ',
            text,
            case when place = 3 and n_others > 0 then ' (And ' || n_others || ' like it: see figure_caveats.)' end
        ),
        'text': text
    })) as warnings
from ranked
left join (select subject as from_subject, label from {{ ref('caveat_subjects') }}) as subjects using (from_subject)
where place <= 3
group by all

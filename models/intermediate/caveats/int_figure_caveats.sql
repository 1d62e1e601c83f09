-- One row for each caveat and each figure that it reaches: its own, and all that rest on that one.
-- A caveat with no year or no part is of every year or part of its subject.
with recursive caveats as materialized (
    select
        *,
        row_number() over (order by stock, subject, year, part, code, text) as caveat_id
    from {{ ref('int_caveats') }}
),

inputs as (
    select * from {{ ref('int_figure_inputs') }}
),

figures as (
    select distinct
        stock,
        subject,
        year,
        part
    from inputs
),

reached as (
    select
        caveat_id,
        caveats.stock,
        caveats.subject,
        coalesce(figures.year, caveats.year) as year,
        coalesce(figures.part, caveats.part) as part
    from caveats
    left join figures
        on
            caveats.stock = figures.stock
            and caveats.subject = figures.subject
            and coalesce(caveats.year = figures.year, true)
            and coalesce(caveats.part = figures.part, true)

    union

    select
        caveat_id,
        inputs.stock,
        inputs.subject,
        inputs.year,
        inputs.part
    from reached
    inner join inputs
        on
            reached.stock = inputs.stock
            and reached.subject = inputs.input
            and coalesce(reached.year = inputs.input_year, true)
            and coalesce(reached.part = inputs.input_part, true)
)

select distinct
    reached.stock,
    reached.subject,
    reached.year,
    reached.part,
    caveats.subject as from_subject,
    caveats.year as from_year,
    code,
    level,
    text
from reached
inner join caveats using (caveat_id)

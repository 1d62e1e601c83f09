-- A finding stands as long as some of its load does, in its own stock and year if it has them.
select
    findings.stock,
    findings.year,
    load_id,
    cast(row_number() over (
        partition by load_id
        order by source_sheet, source_row, rule, source_column, findings.year, value
    ) as integer) as finding,
    loads.kind,
    loads.file_name,
    source_sheet,
    source_row,
    source_column,
    column_name,
    value,
    rule,
    outcome,
    cause,
    nullif(fix, '') as fix
from {{ source('ledger', 'findings') }} as findings
inner join {{ source('ledger', 'loads') }} as loads using (load_id)
where exists (
    select 1 from {{ ref('stg_slices') }} as slices
    where
        slices.load_id = findings.load_id
        and coalesce(slices.stock = findings.stock, true)
        and coalesce(slices.year = findings.year, true)
)

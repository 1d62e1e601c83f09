-- Setting totals against their parts can only take fish away from the plain sum of a harvest's rows.
with staged as (
    select
        stock,
        year,
        sum(harvest) as harvest
    from {{ ref('stg_harvest') }}
    group by all
),

loaded as (
    select
        stock,
        year,
        sum(harvest) as every_row,
        sum(harvest) filter (where totals.row_id is null) as parts
    from (select rowid as row_id, * from {{ source('ledger', 'harvest') }}) as harvests
    semi join {{ ref('stg_slices') }} using (load_id, slice_id)
    left join (
        select row_id from {{ ref('stg_totals') }}
        where kind = 'harvest'
    ) as totals using (row_id)
    group by all
)

select * from loaded
inner join staged using (stock, year)
where harvest > every_row * (1 + 1e-9) or harvest < parts * (1 - 1e-9)

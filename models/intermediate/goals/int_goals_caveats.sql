with none as (
    select
        stock,
        year,
        cast([] as struct(level varchar, code varchar, text varchar)[]) as caveats
    from {{ ref('int_stock_years') }}
)

{{ caveat_rows('none', 'goals') }}

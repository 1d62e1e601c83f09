-- A stock is tied to each other stock that its rows or settings name, or nearly name. A build takes
-- tied stocks together, so any model that looks from one stock's rows to another's needs a tie here.
with named as (
    select
        stock,
        credited_stock as name,
        'mixed harvest' as reason
    from {{ ref('int_origin_tallies') }}
    union
    select
        stock,
        unnest(map_values({{ setting('composition.origins', 'map(varchar, varchar)') }})) as name,
        'mixed harvest' as reason
    from (select stock, settings from {{ ref('int_settings') }})
    union
    select
        stock,
        counted_as as name,
        'mixed count' as reason
    from {{ ref('stg_species_samples') }}
    union
    select
        stock,
        {{ setting('genetics.baseline') }} as name,
        'genetic baseline' as reason
    from {{ ref('int_settings') }}
),

stocks as (
    select
        stock as other_stock,
        {{ name_key('stock') }} as name_key
    from {{ ref('int_stocks') }}
),

ties as (
    select
        stock,
        other_stock,
        reason
    from named
    inner join stocks
        on
            name = other_stock
            or (
                name not in (select other_stock from stocks)
                and damerau_levenshtein({{ name_key('name') }}, name_key) <= 2
            )
    union
    select
        own.other_stock as stock,
        stocks.other_stock,
        'similar name' as reason
    from stocks as own
    inner join stocks on {{ is_slip('own.other_stock', 'stocks.other_stock') }}
)

select * from ties
where stock != other_stock

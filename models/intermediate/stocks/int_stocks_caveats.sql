-- Settings and rows that reach no figure because they name a stock or a year that has no other data.
with loaded as (
    select
        stock,
        list(distinct kind || ' ' || coalesce(year, 0)) as slices
    from {{ ref('stg_slices') }}
    where kind != 'goals'
    group by stock
),

-- A stock is probably a slip of the pen if its name is one letter from that of a larger stock,
-- which lacks all that it holds.
slips as (
    select
        slip.stock as slip,
        meant.stock as meant,
        split_part(unnest(slip.slices), ' ', 1) as kind,
        nullif(cast(split_part(unnest(slip.slices), ' ', 2) as integer), 0) as year
    from loaded as slip
    inner join loaded as meant
        on len(slip.slices) < len(meant.slices) and {{ is_slip('slip.stock', 'meant.stock') }}
    where not list_has_any(slip.slices, meant.slices)
),

misspelt as (
    select
        meant as stock,
        year,
        [{
            'level': 'warning',
            'code': 'unused_rows',
            'text': format(
                'Rows of {} are loaded for "{}", which is not this stock. If that name is misspelt, undo '
                || 'their load, correct it and load them again.',
                {{ each_once('kind', ' and ') }}, slip
            )
        }] as caveats
    from slips
    group by meant, slip, year
),

listed as (
    select
        listed.stock,
        listed.year,
        loaded.stock is null as is_stock_absent,
        years.stock is null and listed.year is not null as is_year_absent
    from {{ ref('int_settings') }} as listed
    left join {{ ref('int_stocks') }} as loaded using (stock)
    left join {{ ref('int_stock_years') }} as years using (stock, year)
    where listed.stock is not null
),

-- The loaded stock that was probably meant: a close name that has no settings of its own.
namesakes as (
    select
        listed.stock,
        arg_min(loaded.stock, (damerau_levenshtein(listed.stock, loaded.stock), loaded.stock)) as meant
    from listed
    inner join {{ ref('int_stocks') }} as loaded on {{ is_slip('listed.stock', 'loaded.stock') }}
    where is_stock_absent and listed.year is null and loaded.stock not in (select stock from listed)
    group by all
),

unused as (
    select
        coalesce(meant, stock) as stock,
        year,
        [{
            'level': if(is_stock_absent, 'warning', 'note'),
            'code': 'unused_setting',
            'text': case
                when is_stock_absent and year is null
                    then format('escapement.yml lists "{}", but no loaded stock has that name. ', listed.stock)
                        || if(meant is null, 'Load its files, or correct the name.', 'Did you mean ' || meant || '?')
                when is_year_absent and not is_stock_absent
                    then 'escapement.yml has settings for this year, but nothing is loaded for it.'
            end
        }] as caveats
    from listed
    left join namesakes using (stock)
)

{{ caveat_rows('misspelt', 'loads') }}
union all
{{ caveat_rows('unused', 'settings') }}

-- Where the settings give a stock one age, as pink salmon have, a year with no ages is all of that
-- age, unless a sample of any year shows another.
with aged as (
    select * from {{ ref('int_composition') }}
    where breakdown = 'total_age'
),

stocks as (
    select
        stock,
        {{ setting('ages[0]', 'integer') }} as only_age
    from {{ ref('int_stocks') }}
    where only_age = {{ setting('ages[1]', 'integer') }}
)

select
    stock,
    year,
    'escapement' as source,
    unnest(['age', 'total_age']) as breakdown,
    unnest([cast(only_age as varchar), null]) as age,
    only_age as total_age,
    cast(1 as double) as proportion,
    cast(0 as double) as se,
    'settings' as ages_from,
    'All fish are taken to be of age ' || only_age || ', the one in the settings.' as note
from stocks
inner join {{ ref('int_stock_years') }} using (stock)
anti join (
    select * from aged
    where source != 'harvest'
) as sampled using (stock, year)
where not exists (select 1 from aged where aged.stock = stocks.stock and total_age != only_age and proportion > 0)

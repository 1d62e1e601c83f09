{{ config(materialized='view') }}

-- One row an estimate and an input that it shares with others of its stock. `error` is the part of
-- its standard error that is due to that input, so cov(a, b) is the sum of error_a x error_b.
select
    stock,
    year,
    abundance.size_class,
    abundance.method,
    sources.dropout_source as input,
    abundance.dropout_error as error
from {{ ref('int_abundance') }} as abundance
inner join (select distinct stock, year, dropout_source from {{ ref('int_studies') }}) as sources using (stock, year)
where abundance.is_admissible and abundance.dropout_error > 0

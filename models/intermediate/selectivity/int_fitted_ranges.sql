{{ config(materialized='view') }}

-- What the selective gear caught in the years that each method was fitted on, to compare other years
-- with. The year is renamed so that a correction is given all of them.
select
    stock,
    method,
    year as fitted_year,
    source as fitted_source,
    kind,
    gear,
    total_age,
    sex,
    length_mm,
    is_counted,
    n_fish
from {{ ref('int_gear_samples') }}
inner join (
    select distinct
        stock,
        method,
        cast(unnest(string_split(years, ', ')) as integer) as year
    from {{ ref('int_selectivity_fits') }}
) as fits using (stock, year)
where is_selective

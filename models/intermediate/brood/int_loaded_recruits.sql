-- A brood's loaded total: of several, the first known one by name, for all sizes if it has that. A table
-- by age ends with the run of `last_year`, and later runs complete its broods.
with ends as (
    select
        stock,
        year,
        max(max(year + total_age)) over (partition by stock) as last_year
    from {{ ref('int_loaded_parts') }}
    where quantity = 'recruits' and total_age is not null
    group by stock, year
)

select
    stock,
    year as brood_year,
    method,
    size_class = 'all' as is_whole,
    bool_or(is_sum_of_parts) as is_sum_of_parts,
    {{ sum_if_known('estimate') }} as recruits,
    sum(coalesce(se, 0) ** 2) as variance,
    if(count(se) < count(*), ['recruits'], []) as omits,
    max(last_year) as last_year
from {{ ref('int_loaded_totals') }}
left join ends using (stock, year)
where quantity = 'recruits'
group by stock, year, method, is_whole
qualify row_number() over (partition by stock, year order by recruits is null asc, method asc, is_whole desc) = 1

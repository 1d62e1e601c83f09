-- Sex is clearer on the spawning grounds, so a fish whose sex changed was mistaken at marking.
with recaptures as (
    select
        *,
        coalesce(size_class, if(count(size_class) over (partition by stock, year) > 0, 'unknown', 'all')) as class
    from {{ ref('int_inspected') }}
    where sex is not null and release_sex is not null
)

select
    stock,
    year,
    class as size_class,
    sum(n_fish) as compared,
    sum(if(release_sex = 'F' and sex = 'M', n_fish, 0)) as males_called_female,
    sum(if(release_sex = 'M' and sex = 'F', n_fish, 0)) as females_called_male,
    (males_called_female + females_called_male) / compared as error_rate,
    sqrt({{ proportion_variance('error_rate', 'compared') }}) as se
from recaptures
group by stock, year, class

-- A fish of total age a that returns in year y was spawned in year y - a. Ages are as written.
-- A brood whose recruits were loaded by age takes those in place of computed ones, up to the
-- table's last year. Later runs that include harvest complete it.
with loaded as (
    select
        stock,
        year + total_age as year,
        parts.year as brood_year,
        age,
        total_age,
        sum(estimate) as returns,
        sum(coalesce(se, 0) ** 2) as variance,
        if(bool_or(se is null and estimate > 0), ['recruits'], []) as omits,
        max(size_classes) as size_classes,
        max(size_basis) as size_basis
    from (
        select * from {{ ref('int_loaded_parts') }}
        -- An age with one sex or size class blank is blank.
        anti join (
            select * from {{ ref('int_loaded_cells') }}
            where is_addend and estimate is null
        ) as blanks using (stock, year, quantity, method, age)
        where quantity = 'recruits' and is_addend and total_age is not null
        qualify rank() over (partition by stock, year order by method asc, size_class = 'all' desc) = 1
    ) as parts
    left join (
        select * from {{ ref('int_size_bases') }}
        where source = 'recruits'
    ) as bases using (stock, year)
    group by stock, parts.year, age, total_age
),

computed as (
    select
        * exclude (breakdown, escapement, harvest, run, run_omits, escapement_share, filled, unaged_run),
        year - total_age as brood_year,
        run as returns
    from {{ ref('int_run_by_age') }}
    where breakdown = 'age'
),

returns as (
    select
        computed.*,
        false as is_loaded
    from computed
    left join {{ ref('int_loaded_recruits') }} as totals using (stock, brood_year)
    where totals.last_year is null or (computed.year > totals.last_year and computed.includes_harvest)
    union all by name
    select
        *,
        false as is_filled,
        false as is_minimum,
        true as is_loaded
    from loaded
)

select
    returns.*,
    jacks.age is null or {{ setting('brood.jacks_are_recruits', 'boolean') }} as is_recruit
from returns
inner join {{ ref('int_stocks') }} using (stock)
left join {{ ref('int_jack_ages') }} as jacks using (stock, age)

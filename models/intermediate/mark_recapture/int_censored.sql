-- One row a marked fish or tally that was found downstream, and whether it comes off the marks. A
-- tag that was later recaptured upstream did not leave the study.
with found as (
    select * from {{ ref('int_study_fish') }}
    where kind = 'censored_tags'
),

released as (
    select * from {{ ref('int_released') }}
    semi join found using (stock, year)
),

marking as (
    select
        stock,
        year,
        {{ share_of_fish('tag is not null') }} > 0.5 as is_tagged,
        {{ share_of_fish('size_class is not null') }} > 0.5 as is_classed,
        list(distinct size_class) as classes
    from released
    group by stock, year
),

traced as (
    select
        found.* replace (coalesce(released.size_class, found.size_class) as size_class),
        found.tag is not null and released.tag is null and coalesce(is_tagged, false) as is_unmatched,
        marking.stock is not null as has_releases,
        is_classed,
        classes
    from found
    left join marking using (stock, year)
    left join released using (stock, year, tag)
    anti join {{ ref('int_inspected') }} as inspected
        on
            found.stock = inspected.stock
            and found.year = inspected.year
            and found.tag = inspected.tag
            and coalesce(inspected.date >= found.date, true)
)

select
    stock,
    year,
    tag,
    case when is_classed and list_contains(classes, traced.size_class) then traced.size_class end as size_class,
    n_fish,
    -- With a blank fraction, only the fish that were found are known to have left.
    coalesce(traced.sampling_fraction, 1) as sampling_fraction,
    n_fish is null or traced.sampling_fraction is null as is_blank,
    is_unmatched,
    case
        when not has_releases then 'no marks are loaded for the year'
        when is_classed and not list_contains(classes, traced.size_class)
            then 'no marked fish is of the size class ' || traced.size_class
    end as unused_because,
    unused_because is null and n_fish is not null as is_taken_off
from traced

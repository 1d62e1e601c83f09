-- One row a pair of full figures for the same fish of one year, in both orders. A series' size classes
-- are summed to meet a total. A figure with no standard error is taken to have a CV of 10%.
with usable as (
    select * from {{ ref('int_escapement_choices') }}
    where escapement > 0 and not is_minimum and (is_default or is_selected) and size_class != 'unknown'
),

figures as (
    select
        stock,
        year,
        size_class,
        basis,
        series,
        escapement,
        se,
        is_selected,
        is_pinned,
        is_short,
        false as is_sum
    from usable
    union all
    select
        stock,
        year,
        'all' as size_class,
        basis,
        series,
        max(sum_of_classes) as escapement,
        -- The most that it can be, whatever the classes share.
        {{ sum_if_known('se') }} as se,
        bool_and(is_selected) as is_selected,
        bool_or(is_pinned) as is_pinned,
        bool_or(is_short) as is_short,
        true as is_sum
    from usable
    where sum_of_classes is not null
    group by stock, year, basis, series
)

select
    stock,
    year,
    size_class,
    one.series,
    other.series as rival,
    if(one.basis = 'estimate', 'loaded ', '') || {{ method_in_words('one.series') }} as name,
    if(other.basis = 'estimate', 'loaded ', '') || {{ method_in_words('other.series') }} as rival_name,
    one.escapement,
    other.escapement as rival_escapement,
    one.is_selected,
    one.is_pinned,
    one.is_sum,
    one.is_short or other.is_short as is_short,
    'expansion' in (one.basis, other.basis) as has_expansion,
    one.basis = 'census' and other.basis = 'census' as are_censuses,
    one.se / one.escapement as cv,
    other.se / other.escapement as rival_cv,
    ln(one.escapement / other.escapement) as log_ratio,
    coalesce(cv, 0.1) ** 2 + coalesce(rival_cv, 0.1) ** 2 as variance
from figures as one
inner join figures as other using (stock, year, size_class)
where
    (one.basis, one.series, one.is_sum) != (other.basis, other.series, other.is_sum)
    and not (one.is_sum and other.is_sum)
    -- A count checks its own total against its classes.
    and not (one.basis = 'census' and other.basis = 'census' and one.series = other.series)

-- Recruits are the sum of a brood's returns, once nothing is lacking. Each return is from another
-- year's run, so their variances add. A loaded total stands for a brood with no returns by age.
with returns as (
    select
        stock,
        brood_year,
        {% for age in range(2, 9) %}
            sum(returns) filter (where total_age = {{ age }}) as age_{{ age }},
        {% endfor %}
        sum(returns) filter (where total_age not between 2 and 8) as other_ages,
        sum(returns) as total,
        sum(variance) as variance,
        {{ all_omitted() }} as omits,
        bool_or(is_filled and returns > 0) as is_filled,
        string_agg(distinct note, ' ' order by note) filter (where returns > 0) as run_notes
    from {{ ref('int_brood_returns') }}
    group by stock, brood_year
),

loaded as (
    select
        totals.*,
        bases.size_classes,
        bases.size_basis
    from {{ ref('int_loaded_recruits') }} as totals
    left join {{ ref('int_size_bases') }} as bases
        on totals.stock = bases.stock and totals.brood_year = bases.year and bases.source = 'recruits'
),

judged as (
    select
        *,
        returns.total is null and loaded.recruits is not null as is_total_alone,
        case
            when is_total_alone then null
            when returns.total is null and loaded.stock is not null
                then 'Its loaded figures disagree: undo or replace one of their loads.'
            else gaps.reason
        end as lack,
        -- The error of a loaded total serves where its ages came with none.
        is_total_alone or coalesce(returns.variance = 0 and loaded.variance > 0, false) as has_error_of_total,
        if(has_error_of_total, loaded.variance, returns.variance) as known_variance,
        if(has_error_of_total, loaded.omits, returns.omits) as omitted,
        coalesce(gaps.size_classes, loaded.size_classes) as covered,
        if(is_total_alone, loaded.size_basis, gaps.size_basis) as basis
    from {{ ref('int_brood_gaps') }} as gaps
    left join returns using (stock, brood_year)
    left join loaded using (stock, brood_year)
)

select
    stock,
    brood_year,
    {% for age in range(2, 9) %}
        age_{{ age }},
    {% endfor %}
    other_ages,
    case when lack is null then coalesce(total, recruits) end as recruits,
    case when lack is null then known_variance end as variance,
    case when lack is null then omitted end as omits,
    includes_harvest,
    coalesce(is_filled, false) as is_filled,
    is_total_alone,
    covered as size_classes,
    basis as size_basis,
    lack as reason,
    case
        when run_notes is not null then 'In some years of its return: ' || run_notes
        when not is_sum_of_parts and abs(total - judged.recruits) > greatest(0.001 * total, 5)
            then format('The loaded total is {:,.0f} and its ages sum to {:,.0f}.', judged.recruits, total)
    end as note
from judged

-- Recruits are the sum of a brood's returns, once nothing is lacking. Each return is from another
-- year's run, so their variances add, with the covariances of the inputs that those years share. A loaded
-- total stands for a brood with no returns by age.
with shared as (
    select
        stock,
        brood_year,
        sum(covariance) as covariance
    from (
        select
            stock,
            brood_year,
            sum(error) ** 2 - sum(error ** 2) as covariance
        from {{ ref('int_return_errors') }}
        group by stock, brood_year, input
    )
    group by all
),

returns as (
    select
        stock,
        brood_year,
        {% for age in range(2, 9) %}
            sum(returns) filter (where total_age = {{ age }}) as age_{{ age }},
        {% endfor %}
        sum(returns) filter (where total_age not between 2 and 8) as other_ages,
        sum(returns) as total,
        sum(returns) filter (where is_loaded) as loaded_ages,
        greatest(sum(variance) + coalesce(max(covariance), 0), 0) as variance,
        {{ all_omitted() }} as omits,
        bool_or(is_filled and returns > 0) as is_filled
    from {{ ref('int_brood_returns') }}
    left join shared using (stock, brood_year)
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
                then 'Its loaded figures disagree, or one is blank: undo or replace one of their loads.'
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
    [
        {
            'level': if(abs(loaded_ages - judged.recruits) > 0.05 * loaded_ages, 'warning', 'note'),
            'code': 'recruits_disagree',
            'text': case
                when not is_sum_of_parts and abs(loaded_ages - judged.recruits) > greatest(0.001 * loaded_ages, 5)
                    then format(
                        'The loaded total is {:,.0f} and its ages sum to {:,.0f}.', judged.recruits, loaded_ages
                    )
            end
        },
        { 'level': 'warning', 'code': 'blank_returns', 'text': case when is_blank then lack end },
        {
            'level': 'note', 'code': 'completed_by_runs',
            'text': case when total > loaded_ages
                then 'Its first returns are from the loaded brood table, and its last from the runs that followed.'
            end
        }
    ] as caveats
from judged

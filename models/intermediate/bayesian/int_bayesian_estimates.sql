-- One Bayesian estimate a study. The parts of a study split by size add up, with a normal interval
-- (Bednarski et al. 2022, eq. 5 and 6), but they share one dropout rate and so its error. One bad part
-- spoils the sum.
with seen as (
    select
        stock,
        year,
        size_class,
        sum(n_fish) filter (where sample != 'marked') as fish_seen
    from {{ ref('int_bayesian_tallies') }}
    group by all
),

fits as (
    select
        *,
        if(part = 'all', '', 'Fish ' || part || ': ') as label,
        {{ caveat_text("list_filter(caveats, lambda own: own['level'] = 'note')") }} as note,
        {{ caveat_text("list_filter(caveats, lambda own: own['level'] = 'warning')") }} as warning
    from {{ ref('int_bayesian_posteriors') }}
    where stratum is null
),

summed as (
    select
        stock,
        year,
        size_class,
        count(*) as n_parts,
        if(count(estimate) = n_parts, sum(estimate), null) as total,
        if(count(se) = n_parts, sum(dropout_error), null) as shared_error,
        sqrt(sum(se ** 2 - dropout_error ** 2) + shared_error ** 2) as total_se,
        min(ci_lower) as own_lower,
        max(ci_upper) as own_upper,
        bool_and(is_admissible) as is_admissible,
        string_agg(label || reason, ' ' order by part) as failures,
        string_agg(label || warning, ' ' order by part) as warnings,
        string_agg(distinct note, ' ' order by note) as notes
    from fits
    group by stock, year, size_class
)

select
    stock,
    year,
    size_class,
    'bayesian' as method,
    total as estimate,
    total_se as se,
    case
        when n_parts = 1 then own_lower
        when total is not null then greatest(total - 1.96 * total_se, fish_seen)
    end as ci_lower,
    if(n_parts = 1, own_upper, total + 1.96 * total_se) as ci_upper,
    is_admissible,
    coalesce(failures, nullif(concat_ws(
        ' ', if(n_parts > 1, 'It is the sum of a fit for each side of the split by size.', null), warnings, notes
    ), '')) as reason
from summed
inner join seen using (stock, year, size_class)

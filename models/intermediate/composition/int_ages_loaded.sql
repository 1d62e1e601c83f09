-- Composition made elsewhere: published proportions, and estimates by age. Printed figures are
-- rounded, so they are rescaled to sum to 1.
with published as (
    select
        stock,
        year,
        source,
        'compositions' as method,
        breakdown,
        age,
        total_age,
        sex,
        sum(proportion) as share,
        max(sample_size) as sample_size
    from {{ by_breakdown(ref('stg_compositions')) }}
    group by all
),

-- Of several loaded series by age, the one whose total is the escapement, else the first by name.
parts as (
    select
        parts.*,
        case parts.quantity
            when 'inriver_run' then 'inriver' when 'total_run' then 'run' else 'escapement'
        end as source
    from {{ ref('int_loaded_parts') }} as parts
    left join {{ ref('escapement') }} as chosen using (stock, year)
    where parts.quantity != 'recruits'
    qualify
        rank() over (
            partition by parts.stock, parts.year, parts.quantity
            order by
                parts.method is distinct from chosen.method, parts.method, parts.size_class != 'all'
        ) = 1
),

estimated as (
    select
        stock,
        year,
        source,
        'estimates' as method,
        breakdown,
        age,
        total_age,
        sex,
        sum(estimate) as share,
        sqrt({{ sum_if_known('se ** 2') }}) as share_se
    from {{ by_breakdown('parts') }}
    where is_addend or breakdown = 'age_sex'
    group by all
),

shares as (
    select
        *,
        sum(share) over (partition by stock, year, source, method, breakdown) as whole
    from (
        select * from published
        union all by name
        select * from estimated
    )
)

select
    shares.stock,
    shares.year,
    shares.source,
    shares.method,
    shares.breakdown,
    shares.age,
    shares.total_age,
    shares.sex,
    shares.share / shares.whole as proportion,
    sqrt({{ proportion_variance('proportion', 'shares.sample_size') }}) as se,
    shares.sample_size,
    shares.share_se * totals.total / shares.whole as n_fish_se
from shares
left join {{ ref('int_source_totals') }} as totals using (stock, year, source)
where shares.whole > 0

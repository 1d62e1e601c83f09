-- Composition made elsewhere: published proportions, estimates by age, and harvest by age. Printed
-- figures are rounded, so they are rescaled to sum to 1. Proportions from a selective gear are kept
-- apart as `uncorrected`.
with proportions as (
    select
        proportions.*,
        if(list_contains(selective_gears, {{ name_key('gear') }}), 'uncorrected', 'compositions') as method
    from {{ ref('stg_compositions') }} as proportions
    left join {{ ref('int_selective_years') }} using (stock, year, source)
),

published as (
    select
        stock,
        year,
        source,
        method,
        breakdown,
        age,
        total_age,
        sex,
        sum(proportion) as share,
        max(sample_size) as sample_size
    from {{ by_breakdown('proportions') }}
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
    left join {{ ref('int_escapement') }} as chosen using (stock, year)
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

harvested as (
    select
        stock,
        year,
        'harvest' as source,
        aged_by as fishery,
        'harvest_by_age' as method,
        breakdown,
        age,
        total_age,
        sum(harvest) as share,
        sqrt(sum(variance)) as share_se
    from {{ by_breakdown('(select *, null::varchar as sex from ' ~ ref('int_harvest_parts') ~ ')') }}
    where harvest is not null
    group by all
),

shares as (
    select
        * replace (coalesce(fishery, 'all') as fishery),
        sum(share) over (partition by stock, year, source, fishery, method, breakdown) as whole
    from (
        select * from published
        union all by name
        select * from estimated
        union all by name
        select * from harvested
    )
)

select
    shares.stock,
    shares.year,
    shares.source,
    shares.fishery,
    shares.method,
    shares.breakdown,
    shares.age,
    shares.total_age,
    shares.sex,
    shares.share / shares.whole as proportion,
    sqrt({{ proportion_variance('proportion', 'shares.sample_size') }}) as se,
    shares.sample_size,
    if(shares.source = 'harvest', shares.whole, totals.total) as total,
    shares.share_se * if(shares.source = 'harvest', 1, totals.total / shares.whole) as n_fish_se
from shares
left join {{ ref('int_source_totals') }} as totals using (stock, year, source)
where shares.whole > 0

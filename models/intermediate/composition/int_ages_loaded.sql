-- Composition from fish loaded by age: estimates and harvest. Printed figures are rounded, so they are
-- rescaled to their total. `coverage` is the share of that total which has an age or sex. Where one age
-- is blank and no total is loaded, the shares of the others are not known.
{% set series = 'stock, year, quantity, method' %}

-- Of several loaded series by age, the one whose total is the escapement, else the first by name.
with parts as (
    select
        parts.*,
        case parts.quantity
            when 'inriver_run' then 'inriver' when 'total_run' then 'run' else 'escapement'
        end as source
    from {{ ref('int_loaded_parts') }} as parts
    left join {{ ref('int_escapement') }} as chosen using (stock, year)
    where parts.quantity != 'recruits' and parts.estimate is not null
    qualify
        rank() over (
            partition by parts.stock, parts.year, parts.quantity
            order by parts.method is distinct from chosen.method, parts.method
        ) = 1
),

sources as (
    select
        stock,
        year,
        source,
        list(size_class) as classes
    from {{ ref('int_source_classes') }}
    where source != 'harvest'
    group by all
),

-- Ages of all sizes come before those by class, and a class that the source lacks is left out.
aged as (
    select
        parts.*,
        -- Where the ages of both sexes are what adds up, the sexes come from the finest figures that have them.
        not bool_or(is_addend and sex is not null) over one_class
        and (age is not null) = bool_or(age is not null and sex is not null) over one_class as gives_sex
    from parts
    left join sources using (stock, year, source)
    where size_class in ('all', 'unknown') or coalesce(list_has_any(classes, [size_class, 'all']), true)
    window one_class as (partition by {{ series }}, size_class)
    qualify {{ total_or_its_classes(series) }}
),

blanks as (
    select
        {{ series }},
        size_class,
        {{ each_once('age', ', ') }} as blank_ages
    from {{ ref('stg_estimates') }}
    anti join (select * from aged where is_addend and sex is null) as known using ({{ series }}, size_class, age)
    where estimate is null and age is not null
    group by all
),

own_totals as (
    select
        totals.*,
        aged.source,
        classes,
        blank_ages
    from {{ ref('int_loaded_totals') }} as totals
    inner join (select distinct {{ series }}, source from aged) as aged using ({{ series }})
    left join sources using (stock, year, source)
    left join blanks using ({{ series }}, size_class)
    where size_class in ('all', 'unknown') or coalesce(list_has_any(classes, [size_class, 'all']), true)
    qualify {{ total_or_its_classes(series) }}
),

-- A series is measured against its own total, unless it lacks some of the source's sizes.
wholes as (
    select
        stock,
        year,
        source,
        'all' as fishery,
        'estimates' as method,
        min(blank_ages) as blank_ages,
        bool_or(blank_ages is not null and (is_sum_of_parts or estimate is null)) as is_unknown,
        bool_or(size_class = 'all') or coalesce(
            if(any_value(classes) = ['all'], count(*) > 1, list_has_all(list(size_class), any_value(classes))), true
        ) as has_every_size,
        if(has_every_size, sum(estimate), any_value(total)) as loaded_total
    from own_totals
    left join {{ ref('int_source_totals') }} using (stock, year, source)
    group by stock, year, source
),

estimated as (
    select
        stock,
        year,
        source,
        'all' as fishery,
        'estimates' as method,
        breakdown,
        age,
        total_age,
        sex,
        sum(estimate) as share,
        sqrt({{ sum_if_known('se ** 2') }}) as share_se
    from {{ by_breakdown('aged') }}
    where is_addend or breakdown = 'age_sex' or (breakdown = 'sex' and gives_sex)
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
        {{ sum_if_known('harvest') }} as share,
        sqrt({{ sum_if_known('variance') }}) as share_se
    from {{ by_breakdown('(select *, null::varchar as sex from ' ~ ref('int_harvest_parts') ~ ')') }}
    group by all
),

shares as (
    select
        *,
        sum(share) over figure as whole,
        whole / nullif(loaded_total, 0) as coverage,
        not coalesce(is_unknown, false) and count(share) over figure = count(*) over figure as is_known
    from (
        select * from estimated
        union all by name
        select * from harvested
    ) as figures
    left join wholes using (stock, year, source, fishery, method)
    window figure as (partition by stock, year, source, fishery, method, breakdown)
)

select
    stock,
    year,
    source,
    fishery,
    method,
    breakdown,
    age,
    total_age,
    sex,
    share / whole as proportion,
    if(source = 'harvest', whole, totals.total) as total,
    share_se * if(source = 'harvest', 1, totals.total / whole) as n_fish_se,
    coverage,
    list_filter([{
        'level': 'warning',
        'code': 'ages_over_total',
        'text': case when coverage > 1 + {{ negligible_share() }} then format(
            'The figures by age or sex add to {:,.0f}, and are scaled down to their total of {:,.0f}. '
            || 'Look for a repeated row.', whole, loaded_total
        ) end
    }], lambda caveat: caveat['text'] is not null) as caveats
from shares
left join {{ ref('int_source_totals') }} as totals using (stock, year, source)
where whole > 0 and is_known

union all by name

select distinct
    stock,
    year,
    source,
    fishery,
    method,
    breakdown,
    [{
        'level': 'warning',
        'code': 'blank_age',
        'text': 'The figure for age ' || coalesce(blank_ages, 'class')
        || ' is blank and there is no total, so no age has a known share. Load it, as 0 if there were none.'
    }] as caveats
from shares
where not is_known and source != 'harvest'

{{ config(materialized='view') }}

-- One row a stock-year, or a stock, and a kind of tagging row or setting that reaches no study.
{% set keys = ['dropout', 'assigned_stock', 'batch_marks', 'also', 'pool.releases', 'pool.inspections'] %}

with unclassed as (
    select
        stock,
        year,
        sum(n_fish) as n_fish
    from {{ ref('int_study_cells') }}
    where size_class = 'unknown' and sample != 'catch_sample'
    group by all
),

censored as (
    select
        stock,
        year,
        {{ each_once('unused_because', ', and ') }} as causes,
        bool_or(unused_because like '%size class%') as may_be_marks
    from {{ ref('int_censored') }}
    where unused_because is not null
    group by all
),

marking as (
    select
        stock,
        year,
        count(batch_mark) > 0 as has_batch_marks
    from {{ ref('int_released') }}
    group by all
),

-- A stock's setting needs a study in some year, and a year's own setting needs one in that year.
settings as (
    {% for key in keys %}
        select
            stock,
            year,
            '{{ key }}' as name,
            {{ setting('mark_recapture.' ~ key) }} as value
        from (
            select stock, year, settings from {{ ref('int_stock_years') }}
            union all by name
            select stock, settings from {{ ref('int_stocks') }}
        )
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

chosen as (
    select * from settings
    qualify
        value not in ('[]', '{}')
        and (year is null or value is distinct from max(if(year is null, value, null)) over (partition by stock, name))
),

idle as (
    select
        chosen.stock,
        chosen.year,
        chosen.name
    from chosen
    anti join marking
        on
            chosen.stock = marking.stock
            and coalesce(chosen.year = marking.year, true)
            and (chosen.name != 'batch_marks' or marking.has_batch_marks)
),

unused as (
    select
        stock,
        year,
        'note' as level,
        'unused_rows' as code,
        format('Fish whose length is in no size class ({:.0f}) are in no study. See size_classes.', n_fish) as text
    from unclassed
    union all
    select
        stock,
        year,
        if(may_be_marks, 'warning', 'note') as level,
        'unused_rows' as code,
        'Censored tags do not come off the marks, as ' || causes || '.' as text
    from censored
    union all
    select
        stock,
        year,
        'note' as level,
        'unused_setting' as code,
        string_agg('mark_recapture.' || name, ', ' order by name) || ' has nothing to act on. It needs releases'
        || if(bool_or(name = 'batch_marks'), ' with dates or weeks', '') || ', and leaves loaded estimates alone.'
            as text
    from idle
    group by stock, year
)

select
    stock,
    year,
    [{ 'level': level, 'code': code, 'text': text }] as caveats
from unused

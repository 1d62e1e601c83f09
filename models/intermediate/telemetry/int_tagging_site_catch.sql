-- The weekly catch where fish are tagged and sampled: by fish wheels, else test nets, else the fish
-- in releases. full_effort_catch is each gear's catch had it fished all 168 hours of the week.
with gear as (
    select
        stock,
        year,
        method as basis,
        {{ week_order('week_start') }} as week_order,
        sum(estimate) as catch,
        sum(coalesce(cpue * 168, estimate)) as full_effort_catch
    from {{ ref('weekly_counts') }}
    where method in ('fish_wheel', 'test_net')
    group by all
),

handled as (
    select
        stock,
        year,
        'releases' as basis,
        {{ week_order('date') }} as week_order,
        sum(n_fish) as catch,
        sum(n_fish) as full_effort_catch
    from {{ ref('stg_releases') }}
    group by all
),

both_kinds as (
    select * from gear
    union all
    select * from handled
)

select * from both_kinds
qualify rank() over (partition by stock, year order by list_position(['fish_wheel', 'test_net', 'releases'], basis)) = 1

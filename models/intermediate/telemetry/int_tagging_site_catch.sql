-- The weekly catch where fish are tagged and sampled: by fish wheels, else test nets, else the fish
-- in releases, passing over any that has under half the weeks of another. full_effort_catch is the
-- catch had every gear of the season fished all 168 hours of the week.
with classes as (
    select
        stock,
        year,
        method as basis,
        seasons.site,
        {{ week_order('week_start') }} as week_order,
        weeks.estimate,
        weeks.cpue,
        weeks.effort_hours
    from (select * replace (coalesce(site, '') as site) from {{ ref('weekly_counts') }}) as weeks
    inner join {{ ref('int_site_counts') }} as seasons using ({{ count_season() }})
    -- A total that has no weeks cannot stand in place of the gears.
    where method in ('fish_wheel', 'test_net') and weeks.estimate is not null
    qualify
        (is_in_total or not bool_or(is_in_total) over (partition by stock, year, method, size_class))
        and {{ total_or_its_classes('stock, year, method, site, week_start') }}
),

by_gear as (
    select
        stock,
        year,
        basis,
        site,
        week_order,
        sum(estimate) as catch,
        168 * sum(cpue * effort_hours) / max(effort_hours) as raised
    from classes
    group by all
),

-- A week that gives no effort is raised as the gear's other weeks are. Gears are compared with the one
-- that fished most weeks.
raised as (
    select
        * exclude (raised),
        coalesce(
            raised,
            catch * sum(raised) over gear / nullif(sum(catch) filter (where raised is not null) over gear, 0),
            catch
        ) as full_effort_catch,
        (count(*) over gear, sum(catch) over gear, site) as standing
    from by_gear
    window gear as (partition by stock, year, basis, site)
),

compared as (
    select
        *,
        case when max(standing) over season = max(standing) over week
            then arg_max(full_effort_catch, standing) over week end as main_catch
    from raised
    window
        season as (partition by stock, year, basis),
        week as (partition by stock, year, basis, week_order)
),

gears as (
    select
        stock,
        year,
        basis,
        site,
        min(week_order) as first_week,
        max(week_order) as last_week,
        coalesce(sum(full_effort_catch) filter (where main_catch is not null) / nullif(sum(main_catch), 0), 1) as power
    from compared
    group by all
),

-- A gear with no count in a week would have caught in its usual proportion to those that fished. The
-- catch itself lacks only a gear that had begun and not ended.
gear as (
    select
        stock,
        year,
        basis,
        week_order,
        nullif(sum(power) filter (where catch is not null), 0) as power_fishing,
        sum(catch) * coalesce(sum(power) filter (where week_order between first_week and last_week) / power_fishing, 1)
            as catch,
        sum(full_effort_catch) * coalesce(sum(power) / power_fishing, 1) as full_effort_catch
    from (select distinct stock, year, basis, week_order from raised) as weeks
    inner join gears using (stock, year, basis)
    left join raised using (stock, year, basis, site, week_order)
    group by stock, year, basis, week_order
),

handled as (
    select
        stock,
        year,
        'releases' as basis,
        {{ week_order('date') }} as week_order,
        {{ sum_if_known('n_fish') }} as catch,
        catch as full_effort_catch
    from {{ ref('stg_releases') }}
    group by all
),

both_kinds as (
    select
        *,
        count(week_order) over (partition by stock, year, basis) as n_weeks
    from (select * exclude (power_fishing) from gear union all select * from handled) as catches
),

covering as (
    select * exclude (n_weeks) from both_kinds
    qualify n_weeks >= max(n_weeks) over (partition by stock, year) / 2
)

select * from covering
qualify rank() over (partition by stock, year order by list_position(['fish_wheel', 'test_net', 'releases'], basis)) = 1

-- The weeks, sites and size classes that have no row in a fishery's year. No row means no fish, as on
-- fish tickets. That is doubted where fish were sampled from the week, or where nine in ten of the
-- fishery's other years have a harvest there. Years are compared only if they are divided alike.
-- In a fishery that is sampled every week, a week inside the season that both files lack was closed.
{% set labels = ['site', 'size_class', 'stat_week'] %}

with harvests as (
    select
        * replace (nullif(nullif(size_class, 'all'), 'unknown') as size_class),
        sum(harvest) over (partition by stock, year) as year_harvest,
        sum(harvest) over (partition by stock, year, fishery) as fishery_harvest
    from {{ ref('int_harvest_rows') }}
),

divided as (
    select
        *,
        {% for label in labels %}
            coalesce(sum(harvest) filter (where {{ label }} is not null) over season > fishery_harvest / 2, false)
                as by_{{ label }},
        {% endfor %}
        [by_site, by_size_class, by_stat_week] as form
    from harvests
    where fishery_harvest > 0
    window season as (partition by stock, year, fishery)
),

cells as (
    select
        stock,
        year,
        fishery,
        form,
        {
            'site': if(by_site, site, null),
            'size_class': if(by_size_class, size_class, null),
            'stat_week': if(by_stat_week, stat_week, null)
        } as cell,
        sum(harvest / fishery_harvest) as share
    from divided
    group by all
),

seasons as (
    select
        stock,
        year,
        fishery,
        fishery_key,
        form,
        year_harvest,
        fishery_harvest,
        list(distinct stat_week) filter (where by_stat_week and stat_week is not null) as weeks,
        [week for week in range(list_min(weeks), list_max(weeks)) if week not in weeks] as skipped_weeks,
        list(distinct site) as sites,
        list(distinct size_class) as size_classes,
        count(*) over (partition by stock, fishery, form) as n_years,
        count(*) over (partition by stock, year) as n_fisheries
    from divided
    group by stock, year, fishery, fishery_key, form, year_harvest, fishery_harvest
),

history as (
    select
        stock,
        fishery,
        form,
        cell,
        list(year) as years,
        count(*) filter (where share is distinct from 0) as n_fished,
        median(share) as share
    from cells
    group by all
),

samples as (
    select
        stock,
        year,
        {{ name_key('fishery') }} as sample_key,
        stat_week,
        sum(n_fish) as n_fish
    from {{ ref('int_fish') }}
    where source = 'harvest' and stat_week is not null
    group by all
),

sampled as (
    select
        stock,
        year,
        fishery,
        list(stat_week) filter (where stat_week not in weeks and n_fish >= 10) as sampled_weeks,
        sum(n_fish) filter (where stat_week not in weeks and n_fish >= 10) / sum(n_fish) as sampled_share,
        list(stat_week) as every_sampled_week,
        case
            when list_has_all(every_sampled_week, any_value(weeks))
                then [week for week in any_value(skipped_weeks) if week not in every_sampled_week]
        end as closed_weeks
    from seasons
    inner join samples using (stock, year)
    where weeks is not null and coalesce(sample_key = fishery_key, n_fisheries = 1)
    group by all
),

-- Fish under a label that no other year has may be those that a usual label lacks.
usual as (
    select
        stock,
        year,
        fishery,
        list(cell) filter (where year not in years) as absent,
        sum(if(year in years, -share, share)) as usual_share
    from seasons
    inner join history using (stock, fishery, form)
    left join sampled using (stock, year, fishery)
    where
        if(year in years, len(years) = 1, n_fished >= greatest(2, 0.9 * (n_years - 1)))
        and not coalesce(cell['stat_week'] in closed_weeks, false)
    group by all
),

gaps as (
    select
        *,
        least(coalesce(greatest(usual_share, sampled_share), 0), 0.99) as share,
        share / (1 - share) * fishery_harvest >= 0.05 * year_harvest as is_doubted,
        concat_ws(
            '; ',
            {{ listed('week', "list_concat(sampled_weeks, [
                cell['stat_week'] for cell in absent
                if coalesce(cell['site'] in sites, true) and coalesce(cell['size_class'] in size_classes, true)
            ])") }},
            {{ listed('site', "[cell['site'] for cell in absent]") }},
            {{ listed('size', "[cell['size_class'] for cell in absent]") }}
        ) as places
    from seasons
    left join usual using (stock, year, fishery)
    left join sampled using (stock, year, fishery)
)

select
    stock,
    year,
    fishery,
    [
        {
            'level': 'warning', 'code': 'missing_harvest',
            'text': case when is_doubted then format(
                'No row of {} is loaded for {}, though {}. Load those fish, or 0 if none were taken.',
                {{ the_harvest() }}, places,
                if(
                    sampled_weeks is null,
                    format('about {:.0f}% of it was taken there in other years', 100 * usual_share),
                    'fish were sampled from it then'
                )
            ) end
        },
        {
            'level': 'note', 'code': 'closed_weeks',
            'text': case when not is_doubted and len(skipped_weeks) between 1 and len(weeks) then
                'No row of ' || {{ the_harvest() }} || ' is loaded for ' || {{ listed('week', 'skipped_weeks') }}
                || ', so the fishery is taken as closed then.'
            end
        }
    ] as caveats
from gaps

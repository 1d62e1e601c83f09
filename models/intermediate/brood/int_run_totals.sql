-- The totals that make up a run, with the variance that is known. A figure loaded with no standard
-- error adds none, and `omits` says so. A harvest or loaded run that is unknown keeps its row.
with harvests as (
    select
        stock,
        year,
        'harvest' as source,
        bool_or(se is null) as lacks_error,
        list_sort(list_distinct(list_filter(
            flatten(list(string_split(size_classes, ', '))), lambda size_class: size_class != 'unknown'
        ))) as classes
    from {{ ref('annual_harvest') }}
    where harvest > 0
    group by all
),

spawned as (
    select
        * exclude (source),
        list_sort(string_split(size_classes, ', ')) as classes
    from {{ ref('int_size_bases') }}
    where source = 'escapement'
),

open_seasons as (
    select
        stock,
        year,
        'escapement' as source,
        sum(projected) as projected
    from {{ ref('int_open_seasons') }}
    where is_escapement
    group by all
),

fisheries as (
    select
        stock,
        fishery,
        {{ name_key('fishery') }} as fishery_key,
        list(year) as years,
        min(year) as opens,
        max(year) as closes,
        avg(harvest) as usual_harvest,
        min(min(year)) over (partition by stock) as first_year,
        max(max(year)) over (partition by stock) as last_year
    from {{ ref('annual_harvest') }}
    where fishery not in ('all', 'unknown')
    group by stock, fishery
),

fished as (
    select
        stock,
        year,
        coalesce(sum(harvest), 0) + coalesce(max(escapement), 0) as run
    from {{ ref('annual_harvest') }}
    left join (select stock, year, escapement from {{ ref('int_escapement') }}) as spawners using (stock, year)
    group by all
    having not bool_or(fishery in ('all', 'unknown'))
),

-- A fishery that skips a year was closed, or else its file was not loaded. That is in doubt where it is
-- fished in most years, and matters where it takes 2% of the run.
skipped as (
    select
        stock,
        year,
        'harvest' as source,
        {{ each_once('fishery', ', ') }} as fisheries,
        bool_or(len(years) + 1 >= 0.7 * (closes - opens + 1) and usual_harvest > 0.02 * run) as is_material
    from fished
    inner join fisheries using (stock)
    anti join {{ ref('int_unopened_fisheries') }} using (stock, year, fishery_key)
    where
        year not in years
        and (
            year between opens and closes
            or (year = first_year and list_has_all(years, [year + 1, year + 2]))
            or (year = last_year and list_has_all(years, [year - 1, year - 2]))
        )
    group by all
)

select
    stock,
    year,
    source,
    totals.total,
    coalesce(totals.variance, 0) as variance,
    if((totals.variance is null and totals.total > 0) or harvests.lacks_error, [source], []) as omits,
    totals.is_minimum,
    bases.size_classes,
    bases.size_basis,
    [
        {
            -- Harvest of other sizes swells the run. A size with no harvest may not have been caught.
            'level': if(
                spawned.size_basis = 'all' or list_has_all(spawned.classes, harvests.classes), 'note', 'warning'
            ),
            'code': 'harvest_of_other_sizes',
            'text': case
                when spawned.size_basis = 'all' and ('all' in harvests.classes or spawned.classes = ['all']) then null
                when harvests.classes != spawned.classes
                    then 'The escapement is of ' || spawned.size_classes || ' fish and the harvest of '
                        || array_to_string(harvests.classes, ', ') || ' fish. Load both for the same size classes.'
            end
        },
        {
            'level': if(skipped.is_material, 'warning', 'note'), 'code': 'skipped_fishery',
            'text': 'No harvest is loaded for ' || skipped.fisheries || ' in ' || year
                || ': load it, or 0 if the fishery was closed or not yet open.'
        },
        {
            'level': 'warning', 'code': 'open_season',
            'text': format(
                'The {} season may be under way: {:,.0f} fish of its escapement are projected.',
                year, open_seasons.projected
            )
        }
    ] as caveats
from {{ ref('int_source_totals') }} as totals
left join harvests using (stock, year, source)
left join {{ ref('int_size_bases') }} as bases using (stock, year, source)
left join spawned using (stock, year)
left join skipped using (stock, year, source)
left join open_seasons using (stock, year, source)
where totals.total is not null or source in ('harvest', 'run')

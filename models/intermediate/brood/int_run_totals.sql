-- The totals that make up a run, with the variance that is known. A figure loaded with no standard
-- error adds none, and `omits` says so.
with harvests as (
    select
        stock,
        year,
        'harvest' as source,
        bool_or(se is null) as lacks_error,
        list_sort(list_distinct(flatten(list(string_split(size_classes, ', '))))) as classes
    from {{ ref('annual_harvest') }}
    where harvest > 0
    group by all
),

spawned as (
    select * exclude (source)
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
        list(year) as years,
        max(max(year)) over (partition by stock) as last_year
    from {{ ref('annual_harvest') }}
    where fishery != 'all'
    group by stock, fishery
),

-- A fishery that skips a year of a steady series was closed, or else its file was not loaded.
skipped as (
    select
        stock,
        year,
        'harvest' as source,
        {{ each_once('fishery', ', ') }} as fisheries
    from (
        select
            stock,
            year
        from {{ ref('annual_harvest') }}
        group by all
        having not bool_or(fishery = 'all')
    ) as fished
    inner join fisheries using (stock)
    where
        not list_contains(years, year)
        and list_contains(years, year - 1)
        and list_contains(years, if(year = last_year, year - 2, year + 1))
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
    nullif(concat_ws(
        ' ',
        case
            when harvests.classes = ['all'] and spawned.size_basis = 'all' then null
            when harvests.classes != list_sort(string_split(spawned.size_classes, ', '))
                then 'The escapement is of ' || spawned.size_classes || ' fish and the harvest of '
                    || array_to_string(harvests.classes, ', ') || ' fish.'
        end,
        'No harvest is loaded for ' || skipped.fisheries || ' in ' || year || ': load 0 if none was taken.',
        format(
            'The {} season may be under way: {:,.0f} fish of its escapement are projected.',
            year, open_seasons.projected
        )
    ), '') as note
from {{ ref('int_source_totals') }} as totals
left join harvests using (stock, year, source)
left join {{ ref('int_size_bases') }} as bases using (stock, year, source)
left join spawned using (stock, year)
left join skipped using (stock, year, source)
left join open_seasons using (stock, year, source)
where totals.total is not null or source = 'harvest'

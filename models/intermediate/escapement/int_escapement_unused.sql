{{ config(materialized='view') }}

-- One caveat a setting, or set of loaded rows, that was meant for the escapement and reaches none.
with choices as (
    select * from {{ ref('int_escapement_choices') }}
),

years as (
    select
        stock,
        year,
        settings,
        bool_or(is_selected) as has_figure,
        bool_or(is_selected and basis = 'census' and not is_less_harvest and not is_pinned) as is_plain_count,
        bool_or(is_year_pinned) as is_pinned,
        bool_or(basis = 'census') as has_census,
        bool_or(len(count_methods) > 1) as has_sum,
        bool_or(basis = 'mark_recapture' or (basis = 'estimate' and is_less_harvest)) as has_inriver_run,
        {{ each_once("if(escapement is not null, method, null)", ', ') }} as methods
    from {{ ref('int_stock_years') }}
    left join choices using (stock, year)
    group by stock, year, settings
),

indices as (
    select
        stock,
        year,
        list(method) as index_methods,
        min('The ' || method || ' index gives no escapement. ' || reason) filter (where estimate is null) as unexpanded
    from {{ ref('expanded_counts') }}
    group by all
),

upriver as (
    select
        stock,
        year,
        max(harvest) filter (where section = 'mark_recapture') as above_tags,
        bool_or(section = 'counts') as names_count_fisheries,
        bool_or(section = 'mark_recapture') as names_tag_fisheries
    from {{ ref('int_upriver_harvest') }}
    where size_class = 'all'
    group by all
),

inriver as (
    select distinct
        stock,
        year
    from {{ ref('int_loaded_totals') }}
    where quantity = 'inriver_run' and estimate is not null
),

yearly as (
    select
        stock,
        year,
        {{ setting('method', column='years.settings') }} as pin,
        [
            {
                -- A stock's pin is bound to fail in the years before its method came in.
                'level': if(
                    pin = {{ setting('method', column='stocks.settings') }}
                    and bool_or(is_pinned) over (partition by stock, pin), 'note', 'warning'
                ),
                'code': 'unused_setting',
                'text': case when has_figure and not is_pinned then format(
                    'The pinned method, {}, gives no figure for this year. These do: {}.', pin, methods
                ) end
            },
            {
                'level': if(bool_or(has_inriver_run) over (partition by stock), 'note', 'warning'),
                'code': 'unused_setting',
                'text': case when is_plain_count and above_tags > 0 and has_inriver_run is not true then format(
                    'mark_recapture.harvest_above names a harvest of {:,.0f}, but the escapement is a count, and '
                    || 'nothing comes off it: if the fish were taken above the count, set counts.harvest_above.',
                    above_tags
                ) end
            },
            {
                'level': 'note', 'code': 'unused_rows',
                'text': case when has_figure is not true then unexpanded end
            },
            {
                'level': 'note', 'code': 'unused_rows',
                'text': case when has_figure is not true and inriver.stock is not null
                    and names_tag_fisheries is not true
                    then 'An inriver run is loaded. To make it escapement, name the fisheries that it has yet to pass '
                        || 'in mark_recapture.harvest_above.'
                end
            }
        ] as caveats
    from years
    inner join {{ ref('int_stocks') }} as stocks using (stock)
    left join indices using (stock, year)
    left join upriver using (stock, year)
    left join inriver using (stock, year)
),

stocks as (
    select
        stock,
        max({{ setting('expansion.index') }}) as named_index,
        list_distinct(flatten(list(index_methods))) as methods_of_indices,
        list_filter(
            list_distinct(flatten(list({{ setting('expansion.exclude_years', 'integer[]') }}))),
            lambda excluded: excluded not in coalesce(list(year) filter (where index_methods is not null), [])
        ) as idle_years,
        [
            {
                'level': if(bool_or(has_inriver_run), 'warning', 'note'), 'code': 'unused_setting',
                'text': case when bool_or(names_count_fisheries) and bool_or(has_census) is not true
                    and bool_and(names_tag_fisheries is not true)
                    then 'counts.harvest_above is set, but there is no census to take it off: for a tagging '
                        || 'estimate or an inriver run, set mark_recapture.harvest_above.'
                end
            },
            {
                'level': 'note', 'code': 'unused_setting',
                'text': case when bool_or(names_tag_fisheries) and bool_or(has_inriver_run) is not true
                    and bool_or(is_plain_count and above_tags > 0) is not true
                    then 'mark_recapture.harvest_above is set, but there is no tagging estimate or inriver run to '
                        || 'take it off.'
                end
            },
            {
                'level': 'note', 'code': 'unused_setting',
                'text': case when bool_or({{ setting('counts.add_methods', 'boolean') }})
                    and bool_or(has_sum) is not true
                    then 'counts.add_methods is set, but no year has censuses by two methods at different sites.'
                end
            },
            {
                'level': 'note', 'code': 'unused_setting',
                'text': case when named_index not in methods_of_indices
                    then 'expansion.index names ' || named_index || ', but no such index is loaded.'
                end
            },
            {
                'level': 'note', 'code': 'unused_setting',
                'text': case when len(idle_years) > 0 then format(
                    'expansion.exclude_years names {}, with no index to leave out.',
                    array_to_string(list_sort(idle_years), ', ')
                ) end
            }
        ] as caveats
    from years
    left join indices using (stock, year)
    left join upriver using (stock, year)
    group by stock
)

{{ caveat_rows('yearly', 'escapement') }}
union all
{{ caveat_rows('stocks', 'escapement', year='null') }}

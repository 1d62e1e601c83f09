{{ config(materialized='view') }}

-- The caveats of each fishery whose fish may be loaded twice, under two names.
with spellings as (
    select
        stock,
        year,
        fishery,
        loaded_fishery,
        list(distinct load_id) as loads,
        list(distinct (site_key, size_class, age, stat_week)) as places,
        list_sort(list(harvest)) as figures
    from {{ ref('int_harvest_rows') }}
    where harvest > 0
    group by all
),

respelt as (
    select
        stock,
        year,
        fishery,
        [{
            'level': 'note', 'code': 'respelt_fishery',
            'text': format('The fishery "{}" is taken to be {}.', loaded_fishery, fishery)
        }] as caveats
    from spellings
    where loaded_fishery != fishery
),

-- A file that is loaded again under another name for its fishery adds to the first.
repeated as (
    select
        stock,
        year,
        own.fishery,
        [{
            'level': 'warning', 'code': 'repeated_harvest',
            'text': format(
                'The fisheries "{}" and "{}" of {} look like the same fish, and both are added. If so, undo one load.',
                own.loaded_fishery, other.loaded_fishery, stock
            )
        }] as caveats
    from spellings as own
    inner join spellings as other using (stock, year)
    where
        own.loaded_fishery < other.loaded_fishery and not list_has_any(own.loads, other.loads)
        and if(
            own.fishery = other.fishery,
            list_has_any(own.places, other.places),
            own.figures = other.figures and len(list_distinct(own.figures)) >= 3
        )
),

-- So does a stock's share of a mixed harvest that is loaded under its own name as well.
repeated_shares as (
    select
        stock,
        year,
        own.fishery,
        [{
            'level': 'warning', 'code': 'repeated_harvest',
            'text': format(
                'The harvest "{}" of {:,.0f} fish looks like this stock''s share of "{}", and both are added. '
                || 'If so, undo its load.', own.fishery, own.harvest, share.fishery
            )
        }] as caveats
    from {{ ref('annual_harvest') }} as own
    inner join {{ ref('annual_harvest') }} as share using (stock, year)
    where
        own.apportioned_from is null and share.apportioned_from is not null and own.harvest >= 100
        and abs(own.harvest - share.harvest)
        <= if(ends_with({{ name_key('share.fishery') }}, {{ name_key('own.fishery') }}), 0.05 * own.harvest, 0.5)
),

fisheries as (
    select
        *,
        regexp_matches(lower(fishery), '^all |\b((sub)?totals?|combined)\b') as is_named_a_total
    from {{ ref('annual_harvest') }}
    where harvest > 0 and apportioned_from is null
),

-- And a subtotal, such as "All commercial", that is the sum of some of the eight largest fisheries.
subtotals as (
    select distinct
        stock,
        year,
        own.fishery,
        [{
            'level': 'warning', 'code': 'repeated_harvest',
            'text': format(
                'The fishery "{}" of {} looks like a total of others, and is added to them. If so, leave it out.',
                own.fishery, stock
            )
        }] as caveats
    from fisheries as own
    inner join (
        select
            *,
            row_number() over (partition by stock, year order by harvest desc, fishery asc) as place
        from fisheries
        where not is_named_a_total
    ) as other using (stock, year)
    -- Each subset of them is the bits of a number.
    inner join range(256) as subsets (subset) on place <= 8 and subset & (1 << least(place - 1, 8)) > 0
    where own.is_named_a_total
    group by stock, year, own.fishery, own.harvest, subset
    having abs(sum(other.harvest) - own.harvest) <= 1
)

{% for relation in ['respelt', 'repeated', 'repeated_shares', 'subtotals'] %}
    select * from {{ relation }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}

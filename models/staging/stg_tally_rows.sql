-- The rows of harvest and of tallied fish, in the years that may hold a total. `labels` says which
-- fish a row counts, and the bits of `named` and `totalled` which of those it gives or totals.
-- The first label has the highest bit: of two rival breakdowns, the one with more is kept.
{% set labels = [
    'source', 'marked', 'previously_sampled', 'fishery', 'size_class', 'age', 'stratum', 'release_stratum',
    'batch_mark', 'origin', 'stat_week', 'date', 'site', 'gear', 'sex'
] %}
{% set fish = 'source, fishery, age, gear, sex, n_fish as figure' %}
{% set marks = 'marked, marked_text, previously_sampled, stratum, batch_mark' %}
{% set kinds = {
    'harvest': 'fishery, age, harvest as figure, se',
    'asl': fish ~ ', origin',
    'releases': fish ~ ', ' ~ marks ~ ', assigned_stock as origin',
    'inspections': fish ~ ', ' ~ marks ~ ', release_stratum',
    'censored_tags': 'n_fish as figure'
} %}

with loaded as (
    {% for kind, columns in kinds.items() %}
        select
            '{{ kind }}' as kind,
            rowid as row_id,
            stock,
            year,
            load_id,
            total_of,
            coalesce(is_remainder, false) as is_remainder,
            coalesce(is_empty_cell, false) as is_empty_cell,
            coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
            date,
            site,
            size_class,
            {{ columns }}
        from {{ source('ledger', kind) }}
        semi join {{ ref('stg_slices') }} using (load_id, slice_id)
        {% if kind != 'harvest' %}
            semi join (
                select * from {{ source('ledger', kind) }}
                where total_of is not null
            ) as totals using (stock, year)
        {% endif %}
        {% if not loop.last %}union all by name{% endif %}
    {% endfor %}
),

-- A total that says nothing of marks is of marked and unmarked fish alike.
stated as (
    select
        * replace (
            case
                when total_of is null or marked_text is not null then marked
                when bool_or(marked) over (partition by kind, stock, year, load_id, total_of) then marked
            end as marked
        )
    from loaded
),

labelled as (
    select
        kind,
        row_id,
        stock,
        year,
        load_id,
        figure,
        se,
        total_of,
        is_remainder,
        is_empty_cell,
        {{ unless_total('fishery') }} as fishery_name,
        [
            {% for name in labels %}
                lower(cast({{ unless_total(name) }} as varchar)){% if not loop.last %},{% endif %}
            {% endfor %}
        ] as labels,
        0 {% for name in labels %}
            + if(list_contains(string_split(total_of, ','), '{{ name }}'), 1 << {{ loop.revindex0 }}, 0)
        {% endfor %} as totalled
    from stated
),

masked as (
    select
        *,
        0 {% for name in labels %}
            + if(labels[{{ loop.index }}] is null, 0, 1 << {{ loop.revindex0 }})
        {% endfor %} as given
    from labelled
)

-- The blanks of a row that is said to be a remainder are labels too: "unknown", and not "any".
select
    * exclude (given),
    if(is_remainder, bit_or(given) over one_year & ~totalled, given) as named,
    if(totalled > 0 or is_remainder or kind != 'harvest', totalled, bit_or(given) over one_year & ~given) as open
from masked
window one_year as (partition by kind, stock, year)

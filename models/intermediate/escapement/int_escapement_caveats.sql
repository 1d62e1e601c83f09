-- The caveats of each year's escapement: the chosen figures' own, their rivals', the sizes that are
-- missing, and the settings and rows that went unused.
with choices as (
    select * from {{ ref('int_escapement_choices') }}
),

bases as (
    select
        *,
        count(*) over (partition by stock, source, size_basis) / count(*) over (partition by stock, source) as share
    from {{ ref('int_size_bases') }}
    where source in ('escapement', 'run')
),

usual as (
    select distinct
        stock,
        source,
        size_basis as usual_basis
    from bases
    where share > 0.5
),

failed as (
    select
        stock,
        year,
        'escapement' as source,
        {{ each_once('size_class', ', ') }} as failed_classes
    from {{ ref('escapement_by_size') }}
    where escapement is null and size_class != 'unknown'
    group by all
),

-- A loaded run that lacks a class is judged as an escapement is.
sizes as (
    select
        stock,
        year,
        source,
        [{
            'level': 'warning', 'code': 'missing_size_class',
            'text': case
                when failed_classes is not null then format(
                    'Only {} fish are included, as there is no estimate of {} fish. Load one to complete the year.',
                    {{ in_words('size_classes') }}, {{ in_words('failed_classes') }}
                )
                when not list_has_all(string_split(size_basis, ', '), string_split(usual_basis, ', '))
                    then format(
                        'Only {} fish are included, while most years include {}. Load the other sizes to make '
                        || 'this year comparable.',
                        {{ in_words('size_classes') }},
                        if(usual_basis = 'all', 'all sizes', {{ in_words('usual_basis') }} || ' fish')
                    )
            end
        }] as caveats
    from bases
    left join usual using (stock, source)
    left join failed using (stock, year, source)
    where size_basis != 'all'
),

unsized as (
    select
        stock,
        year,
        sum(escapement) filter (where size_class = 'unknown') as n_unsized,
        [{
            'level': 'warning', 'code': 'unsized_fish',
            'text': case when n_unsized > 0.05 * sum(escapement) then format(
                '{:,.0f} fish of unknown size are in the total, but in none of its size classes: class them.', n_unsized
            ) end
        }] as caveats
    from choices
    where is_selected
    group by stock, year
)

{{ caveat_rows('choices', 'escapement') }}
union
{% for source in ['escapement', 'run'] %}
    {{ caveat_rows("(select * from sizes where source = '" ~ source ~ "')", source) }}
    union
{% endfor %}
{{ caveat_rows('unsized', 'escapement') }}
union
select * from {{ ref('int_rival_caveats') }}
union
select * from {{ ref('int_escapement_unused') }}

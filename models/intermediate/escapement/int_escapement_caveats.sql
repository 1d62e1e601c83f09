-- The caveats of each year's escapement: the chosen figures' own, their rivals', the sizes that are
-- missing, and the settings and rows that went unused.
with choices as (
    select * from {{ ref('int_escapement_choices') }}
),

bases as (
    select
        *,
        count(*) over (partition by stock, size_basis) / count(*) over (partition by stock) as share
    from {{ ref('int_size_bases') }}
    where source = 'escapement'
),

usual as (
    select distinct
        stock,
        size_basis as usual_basis
    from bases
    where share > 0.5
),

failed as (
    select
        stock,
        year,
        {{ each_once('size_class', ', ') }} as failed_classes
    from {{ ref('escapement_by_size') }}
    where escapement is null and size_class != 'unknown'
    group by all
),

sizes as (
    select
        stock,
        year,
        [{
            'level': 'warning', 'code': 'missing_size_class',
            'text': case
                when failed_classes is not null then format(
                    'The escapement is of {} fish alone, as {} fish have no figure: load one.',
                    size_classes, failed_classes
                )
                when not list_has_all(string_split(size_basis, ', '), string_split(usual_basis, ', '))
                    then format(
                        'The escapement is of {} fish alone, and in most years of {} fish: load the other sizes.',
                        size_classes, usual_basis
                    )
            end
        }] as caveats
    from bases
    left join usual using (stock)
    left join failed using (stock, year)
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
{{ caveat_rows('sizes', 'escapement') }}
union
{{ caveat_rows('unsized', 'escapement') }}
union
select * from {{ ref('int_rival_caveats') }}
union
select * from {{ ref('int_escapement_unused') }}

-- The selectivity settings that have no data to act on. The caveats of a corrected or uncorrected sample
-- are its composition's.
with stocks as (
    select
        stock,
        {{ setting('selectivity.gear', 'varchar[]') }} as gears,
        {{ setting('selectivity.reference_gear', 'varchar[]') }} as reference_gears,
        {{ setting('selectivity.fit_years', 'integer[]') }} as fit_years,
        {{ setting('selectivity.correct_years', 'integer[]') }} as correct_years
    from {{ ref('int_stocks') }}
    where len(gears) > 0
),

found as (
    select
        stock,
        list_sort(list_distinct(list(gear))) as found_gears,
        list_distinct(list(year) filter (where is_selective)) as sampled_years
    from {{ ref('int_gear_samples') }}
    where source != 'harvest'
    group by all
),

checked as (
    select
        stock,
        [
            {% for name, column in [('gear', 'gears'), ('reference_gear', 'reference_gears')] %}
                {
                    'level': 'note',
                    'code': 'unused_setting',
                    'text': format(
                        'selectivity.{{ name }} names {}, which no escapement or inriver sample has. They name {}.',
                        nullif(array_to_string(
                            [gear for gear in {{ column }} if not list_contains(coalesce(found_gears, []), gear)], ', '
                        ), ''),
                        coalesce(nullif(array_to_string(found_gears, ', '), ''), 'no gear')
                    )
                },
            {% endfor %}
            {% for name in ['fit_years', 'correct_years'] %}
                {
                    'level': 'note',
                    'code': 'unused_setting',
                    'text': 'selectivity.{{ name }} has ' || nullif(array_to_string(
                        [y for y in {{ name }} if not list_contains(sampled_years, y)], ', '
                    ), '') || ', when no sample has the selective gear.'
                },
            {% endfor %}
        ] as caveats
    from stocks
    left join found using (stock)
)

{{ caveat_rows('checked', 'selectivity', year='null') }}

-- A goal holds until it lapses, or until later goals in the same units cover all its years. Of two
-- appended for one year, the later load stands.
with named as (
    select
        goals.* replace (
            coalesce(
                nullif(regexp_extract(line, '^(odd|even)'), ''), {{ line_of('try_cast(line as integer)') }}, line
            ) as line
        )
    from {{ ref('stg_goals') }} as goals
    left join {{ ref('int_lines') }} using (stock)
),

adopted as (
    select * from named
    qualify row_number() over (
        partition by stock, measure, size_class, first_year, line order by load_id desc, source_row desc
    ) = 1
),

succeeded as (
    select
        *,
        {% for name in ['odd', 'even'] %}
            min(first_year) filter (where line = '{{ name }}') over later as next_{{ name }},
        {% endfor %}
        min(first_year) filter (where line is null) over later as next_of_all,
        lead(first_year) over (partition by stock, measure, size_class, line order by first_year) as next_of_line
    from adopted
    window later as (
        partition by stock, measure, size_class order by first_year range between 1 following and unbounded following
    )
)

select
    stock,
    measure,
    size_class,
    first_year,
    least(
        last_year,
        next_of_all - 1,
        next_of_line - 1,
        case when next_odd is not null and next_even is not null then greatest(next_odd, next_even) - 1 end
    ) as last_year,
    goal_lower,
    goal_upper,
    goal_type,
    citation,
    load_id,
    line
from succeeded

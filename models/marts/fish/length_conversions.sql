with measured as (
    {% for length_type in ['fork', 'poh', 'caf'] %}
        select distinct
            stock,
            year,
            '{{ length_type }}' as length_type
        from {{ ref('int_fish') }}
        where length_{{ length_type }}_mm is not null
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select * from {{ ref('int_length_conversions') }}
semi join measured using (stock, year, length_type)

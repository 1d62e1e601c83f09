-- The caveats of the age compositions that are used, and of the samples and settings that reach none.
-- A doubt of ages that do not matter is only a note.
with candidates as (
    select distinct
        stock,
        year,
        source,
        fishery,
        caveats
    from {{ ref('int_age_candidates') }}
    where breakdown = 'age' and is_preferred
),

every_caveat as (
    select
        stock,
        year,
        [
            {
                'level': if(matters, caveat['level'], 'note'),
                'code': caveat['code'],
                'text': 'For the ' || {{ source_name() }} || ': ' || caveat['text']
            } for caveat in candidates.caveats
        ] as caveats
    from candidates
    inner join {{ ref('int_age_uses') }} using (stock, year, source, fishery)
    union
    select
        stock,
        year,
        caveats
    from {{ ref('int_composition') }}
    where breakdown = 'age' and len(caveats) > 0
    {% for relation in [
        ref('int_borrowed_age_caveats'), ref('int_unusual_age_years'), ref('int_unused_age_caveats')
    ] %}
        union
        select * from {{ relation }}
    {% endfor %}
)

{{ caveat_rows('every_caveat', 'composition') }}

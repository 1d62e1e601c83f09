-- Every caveat, from the subject in which it arises.
{% set subjects = [
    'stocks', 'fish', 'counts', 'limnology', 'telemetry', 'harvest', 'genetics', 'mark_recapture', 'bayesian',
    'escapement', 'selectivity', 'composition', 'brood', 'spawner_recruit', 'goals', 'forecasts'
] %}

select distinct * from (
    {% for subject in subjects %}
        select * from {{ ref('int_' ~ subject ~ '_caveats') }}
        {% if not loop.last %}union all by name{% endif %}
    {% endfor %}
)

select * from {{ ref('int_escapement_choices') }}

select * exclude (breakdown)
from {{ ref('int_composition') }}
where breakdown = 'age_sex'

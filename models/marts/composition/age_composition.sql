select * exclude (breakdown, sex)
from {{ ref('int_composition') }}
where breakdown = 'age'

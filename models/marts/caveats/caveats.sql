select distinct
    stock,
    year,
    subject,
    code,
    level,
    text
from {{ ref('int_caveats') }}

select
    stock,
    year,
    subject,
    part,
    list({ 'text': text, 'labelled': text } order by text) as warnings
from {{ ref('int_caveats') }}
where level = 'warning'
group by all

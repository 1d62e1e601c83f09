-- The dropout rates that may adjust an abundance estimate.
select
    stock,
    year,
    dropped,
    tagged
from {{ ref('dropout_rates') }}
where rate is not null

select
    stock,
    model,
    basis,
    unnest(percent_of_msy) as percent_of_msy,
    unnest(spawners) as spawners,
    unnest(probability) as probability,
    line
from {{ ref('int_ricker_fits') }}

{{ config(description='The shares of the species in a sonar count must add to one.') }}

select
    counted_as as stock,
    year,
    site,
    size_class,
    date,
    stat_week,
    sum(share) as shares
from {{ ref('int_species_shares') }}
group by all
having abs(shares - 1) > 1e-6

-- Each genotyped fish's most probable origin, beside its fate if it carried a radio tag.
with assigned as (
    select * from {{ ref('int_mixture_fits') }}
    where level = 'fish'
)

select
    stock,
    year,
    "sample",
    individual,
    fish.tag,
    fish.stat_week,
    assigned.n_loci,
    assigned.status,
    assigned.duplicate_of,
    case when assigned.status = 'assigned' then assigned.reporting_group end as reporting_group,
    assigned.reporting_group as most_probable_group,
    assigned.probability,
    assigned.collection as most_probable_collection,
    assigned.log_likelihood,
    fish_number,
    fates.fate,
    fates.spawning_area,
    case
        when assigned.status = 'assigned'
            then {{ name_key('assigned.reporting_group') }} = {{ name_key('fates.spawning_area') }}
    end as agrees_with_telemetry,
    fish.load_id,
    fish.source_row
from assigned
inner join {{ ref('int_mixture_fish') }} as fish using (stock, year, "sample", individual)
left join (
    select stock, year, fish_number, fate, spawning_area from {{ ref('radio_fates') }}
) as fates using (stock, year, fish_number)

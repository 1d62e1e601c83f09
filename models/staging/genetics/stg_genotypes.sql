select
    stock,
    year,
    date,
    coalesce(stat_week, {{ stat_week('date') }}) as stat_week,
    sample_type,
    reporting_group,
    collection,
    individual,
    upper(tag) as tag,
    coalesce(source, if(fishery is null, 'inriver', 'harvest')) as source,
    fishery,
    site,
    nullif(genotype, '') as genotype,
    load_id,
    source_sheet,
    source_row
from {{ current_rows('genotypes') }}

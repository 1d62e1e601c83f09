{{ config(materialized='view') }}

-- The sources and fisheries that have ages of their own, and whether those matter. They do unless they
-- divide under a tenth of the run, or are of what is left of a mixture.
with runs as (
    select
        stock,
        year,
        sum(total) filter (where source in ('escapement', 'harvest')) as run,
        list(source) filter (where total is not null) as totals
    from {{ ref('int_source_totals') }}
    group by all
),

uses as (
    select
        stock,
        year,
        ages_from as source,
        fishery,
        sum(abs(n_fish)) filter (where loans.source != 'inriver') as n_divided
    from {{ ref('int_age_loans') }} as loans
    where basis = 'age'
    group by all
),

sources as (
    select
        stock,
        year,
        source,
        fishery,
        bool_or(is_selected) as is_selected
    from {{ ref('int_age_candidates') }}
    where breakdown = 'age'
    group by all
),

mixtures as (
    select distinct stock from {{ ref('int_origin_tallies') }}
    where credited_stock != stock
)

select
    stock,
    year,
    source,
    fishery,
    coalesce(list_has_any(totals, [source, if(source = 'inriver', 'escapement', 'run')]), false) as has_total,
    coalesce('escapement' in totals, false) as has_escapement,
    case
        when source = 'harvest'
            then coalesce(n_divided >= run / 10, not is_selected) and (has_escapement or mixtures.stock is null)
        when source = 'inriver' then n_divided is not null or not is_selected or not has_escapement
        else true
    end as matters
from sources
left join uses using (stock, year, source, fishery)
left join runs using (stock, year)
left join mixtures using (stock)

-- Each fishery and year of a stock that has classified fish, with the samples that speak for it and
-- how it is `divided`:
--   sampled   by the fish that name it. Those that name no fishery serve where it has next to none.
--   borrowed  as the year's sampled fisheries are, if the unsampled ones took 5% of the harvest or less.
--   whole     not at all: it is a river's own fishery, and was never sampled.
--   unknown   by nothing.
with tallies as (
    select * from {{ ref('int_origin_tallies') }}
    where origin is not null and n_fish > 0
),

mixtures as (
    select
        stock,
        bool_or(credited_stock is distinct from stock) as is_shared,
        bool_or(origin = stock) or stock in ({{ rivers() }}) as is_river
    from tallies
    group by stock
),

fisheries as (
    select
        stock,
        year,
        fishery,
        fishery_key,
        {{ sum_if_known('harvest') }} as harvest,
        count(*) over (partition by stock, year) as n_fisheries
    from {{ ref('int_harvest_rows') }}
    semi join mixtures using (stock)
    inner join {{ ref('int_stock_years') }} using (stock, year)
    where not list_contains({{ setting('composition.unmixed_fisheries', 'varchar[]') }}, fishery_key)
    group by stock, year, fishery, fishery_key
),

samples as (
    select
        tallies.stock,
        tallies.year,
        sample_key,
        sum(n_fish) as n_fish,
        sample_key != 'all' and count(fishery_key) = 0 as is_foreign
    from tallies
    left join (select distinct stock, year, fishery_key from {{ ref('int_harvest_rows') }}) as loaded
        on tallies.stock = loaded.stock and tallies.year = loaded.year and sample_key = fishery_key
    group by tallies.stock, tallies.year, sample_key
),

-- A harvest that names no fishery may hold any.
offered as (
    select
        fisheries.*,
        sample_key,
        n_fish,
        is_foreign,
        sample_key = fishery_key and sample_key != 'all' as is_own,
        sample_key = 'all' or (is_foreign and fishery_key in ('all', 'unknown')) as is_loose,
        coalesce(sum(n_fish) filter (where is_own) over fishery_year, 0) as n_own,
        sum(n_fish) filter (where is_loose) over fishery_year as n_loose,
        is_own or (
            is_loose and (n_fisheries = 1 or (n_own < 0.1 * n_loose and n_loose >= 0.1 * sum(n_fish) over fishery_year))
        ) as is_used
    from fisheries
    left join samples using (stock, year)
    window fishery_year as (partition by stock, year, fishery)
),

sampled as (
    select
        stock,
        year,
        fishery,
        fishery_key,
        harvest,
        coalesce(list(sample_key) filter (where is_used), []) as sample_keys,
        len(sample_keys) > 0 as is_sampled,
        coalesce(bool_or(is_used) and not bool_or(is_own), false) as has_loose_sample,
        coalesce(sum(n_fish) filter (where is_foreign), 0) >= 10 as has_foreign_sample
    from offered
    group by stock, year, fishery, fishery_key, harvest
),

judged as (
    select
        *,
        bool_or(is_sampled) over (partition by stock, fishery) as was_ever_sampled,
        is_river and not was_ever_sampled and not has_foreign_sample as is_whole
    from sampled
    inner join mixtures using (stock)
)

select
    * exclude (is_sampled, is_whole, has_foreign_sample),
    case
        when is_sampled then 'sampled'
        when is_whole then 'whole'
        when
            is_shared and sum(harvest) filter (where not is_sampled and not is_whole) over season
            <= 0.05 * sum(harvest) over season
            and bool_or(is_sampled) over season
            then 'borrowed'
        else 'unknown'
    end as divided
from judged
window season as (partition by stock, year)

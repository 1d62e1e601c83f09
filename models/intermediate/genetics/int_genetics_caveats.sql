-- The caveats of each mixture sample and of the genetic estimate, and what of genetics went unused.
with samples as (
    select * from {{ ref('int_mixture_samples') }}
),

fits as (
    select distinct
        stock,
        year,
        [
            { 'level': c['level'], 'code': c['code'], 'text': 'Sample ' || "sample" || ': ' || c['text'] }
            for c in caveats
        ] as caveats
    from {{ ref('int_mixture_fits') }}
    where level = 'season'
),

unplaced as (
    select
        stock,
        year,
        [{
            'level': if(is_stray, 'note', 'warning'), 'code': 'unused_rows',
            'text': 'Sample ' || "sample" || ' is in no estimate of the run: ' || if(
                is_stray,
                'it has only a few fish. Check the spelling of its name.',
                'its fish are from more than one source. Load each as its own sample.'
            )
        }] as caveats
    from samples
    semi join {{ ref('int_marked_escapement') }} using (stock, year)
    where source is null or is_stray
),

sampled as (
    select stock, year, "sample", unnest(fisheries) as fishery from samples
),

harvested as (
    select distinct stock, year, fishery_key from {{ ref('int_harvest_rows') }}
),

-- A sampled fishery with no harvest, beside a harvest of nearly its name with no sample.
respelt as (
    select
        stock,
        year,
        [{
            'level': 'warning', 'code': 'missing_catch',
            'text': format(
                'Sample {}: Its fishery, {}, has no harvest to weight it. If that is {}, name them alike.',
                "sample", fishery, fishery_key
            )
        }] as caveats
    from sampled
    anti join harvested as own on sampled.stock = own.stock and sampled.year = own.year and fishery = own.fishery_key
    inner join (
        select * from harvested
        anti join (select stock, year, fishery as fishery_key from sampled) as named using (stock, year, fishery_key)
    ) as unsampled using (stock, year)
    where
        contains(fishery_key, fishery) or contains(fishery, fishery_key)
        or (damerau_levenshtein(fishery, fishery_key) <= 2 and not regexp_matches(fishery, '\d'))
),

owners as (
    select coalesce({{ setting('genetics.baseline') }}, stock) as stock
    from {{ ref('int_stock_years') }}
    semi join samples using (stock, year)
),

baselines as (
    select distinct
        stock,
        null as year,
        [{
            'level': 'note', 'code': 'unused_rows',
            'text': 'No mixture uses this baseline. Load one for the stock, or name it in genetics.baseline of another.'
        }] as caveats
    from {{ ref('stg_genotypes') }}
    anti join owners using (stock)
    where sample_type = 'reference'
),

settings as (
    select
        stock,
        null as year,
        cardinality({{ setting('genetics.marked_groups', 'map(varchar, varchar)') }}) > 0 as has_groups,
        [{
            'level': 'note', 'code': 'unused_setting',
            'text': case
                when has_groups and stock not in (select stock from samples)
                    then 'genetics.marked_groups does nothing: no mixture of genotypes is loaded for this stock.'
                when
                    {{ setting('genetics.expand_counts', 'boolean') }} and not has_groups
                    and stock not in (select stock from {{ ref('int_marked_escapement') }})
                    then 'genetics.expand_counts does nothing without genetics.marked_groups.'
            end
        }] as caveats
    from {{ ref('int_stocks') }}
),

every_kind as (
    {% for relation in ['fits', 'unplaced', 'respelt', 'baselines', 'settings'] %}
        select stock, year, caveats from {{ relation }}
        union all
    {% endfor %}
    select stock, year, caveats from {{ ref('int_genetic_abundance') }}
)

{{ caveat_rows('every_kind', 'genetics') }}

-- The count of each allele in each baseline collection, for each stock that has a mixture. A stock's
-- baseline is all that was loaded for it in any year; a fish that was loaded twice counts once.
with users as (
    select
        stock,
        year,
        coalesce({{ setting('genetics.baseline') }}, stock) as owner
    from {{ ref('int_stock_years') }}
    semi join {{ ref('int_mixture_samples') }} using (stock, year)
),

fish as (
    select
        * replace (min(reporting_group) over (partition by stock, {{ name_key('reporting_group') }}) as reporting_group)
    from {{ ref('stg_genotypes') }}
    where sample_type = 'reference'
    qualify row_number() over (partition by stock, collection, individual order by load_id desc, source_row) = 1
),

calls as (
    select
        stock as owner,
        reporting_group,
        collection,
        unnest(string_split(genotype, ';')) as locus_call
    from fish
),

alleles as (
    select
        owner,
        reporting_group,
        collection,
        split_part(locus_call, '=', 1) as locus,
        unnest(string_split(split_part(locus_call, '=', 2), '/')) as allele,
        n_fish
    from (select *, count(*) as n_fish from calls group by all)
)

select
    stock,
    year,
    reporting_group,
    collection,
    locus,
    allele,
    cast(sum(n_fish) as integer) as n
from alleles
inner join users using (owner)
group by all

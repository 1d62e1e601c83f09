-- The tagged fraction is the clipped share of the fish inspected, times the share of checked heads
-- that held a valid tag. A recaptured fish was inspected at its release, and its clip may be the study's
-- mark. Where a year's rows record only the clips, a blank is a fish with its fin.
with fish as (
    select
        stock,
        year,
        kind,
        if(source = 'harvest', 'harvest', 'river') as sampled_in,
        total_age,
        is_adipose_clipped,
        has_cwt,
        sum(n_fish) as n_fish
    from {{ ref('int_fish') }}
    where n_fish > 0 and not coalesce(is_previously_sampled or (kind = 'inspections' and is_marked), false)
    group by all
),

tables as (
    select
        *,
        sum(if(is_adipose_clipped, n_fish, 0)) over own as n_clips,
        sum(if(not is_adipose_clipped, n_fish, 0)) over own as n_fins,
        sum(if(is_adipose_clipped is null, n_fish, 0)) over own as n_blanks,
        n_fins = 0 or {{ is_stray('n_fins', 'least(n_clips, n_blanks)') }} as has_only_clips,
        n_clips + n_fins + if(has_only_clips, n_blanks, 0) as n_recorded
    from fish
    window own as (partition by stock, year, sampled_in, kind)
    qualify n_clips + n_fins > 0
),

-- ASL files often repeat the fish of a tagging study, so they are used alone, unless they are a stray few.
recorded as (
    select
        *,
        coalesce(max(n_recorded) filter (where kind = 'asl') over place, 0) as n_asl
    from tables
    window place as (partition by stock, year, sampled_in)
    qualify (kind = 'asl') = (n_asl > 0 and not {{ is_stray('n_asl', 'max(n_recorded) over place') }})
),

broods as (
    select
        stock,
        year - total_age as brood_year,
        sampled_in,
        sum(n_fish) as n_inspected,
        sum(if(is_adipose_clipped, n_fish, 0)) as n_clipped,
        sum(if(is_adipose_clipped and has_cwt is not null, n_fish, 0)) as n_checked,
        sum(if(is_adipose_clipped and has_cwt, n_fish, 0)) as n_tagged,
        bool_or(is_adipose_clipped is null) as counts_blanks
    from recorded
    where is_adipose_clipped is not null or has_only_clips
    group by all
),

shares as (
    select
        *,
        n_clipped / n_inspected as clipped,
        {{ proportion_variance('clipped', 'n_inspected') }} as clipped_variance,
        if(n_clipped = 0, 0, n_tagged / nullif(n_checked, 0)) as valid,
        if(n_clipped = 0, 0, {{ proportion_variance('valid', 'n_checked') }}) as valid_variance
    from broods
)

select
    stock,
    brood_year,
    sampled_in,
    n_inspected,
    n_clipped,
    n_checked,
    n_tagged,
    clipped as clipped_fraction,
    sqrt(clipped_variance) as clipped_se,
    clipped * valid as tagged_fraction,
    sqrt({{ goodman_variance('clipped', 'clipped_variance', 'valid', 'valid_variance') }}) as tagged_se,
    nullif(concat_ws(
        ' ',
        case when brood_year is null then 'These fish have no age, and so no brood year.' end,
        case when counts_blanks then 'Only clips are recorded, so a blank is counted as not clipped.' end
    ), '') as note
from shares

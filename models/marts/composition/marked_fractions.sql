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

recorded as (
    select
        *,
        bool_and(is_adipose_clipped) over (partition by stock, year, sampled_in, kind) as has_only_clips
    from fish
    -- ASL files often repeat the fish of a tagging study.
    qualify
        has_only_clips is not null
        and (
            kind = 'asl'
            or count(is_adipose_clipped) filter (where kind = 'asl') over (partition by stock, year, sampled_in) = 0
        )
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

-- Each row of a harvest or a tally that a total changes, with the figure that it keeps (NULL for
-- none). A total is set against its parts, in any load, and keeps only what it holds beyond them.
-- A harvest that leaves blank what others name is their total too, unless it is too small to be.
{{ config(materialized='table') }}
{% set breakdown = 'kind, stock, year, named, totalled' %}
{% set total = breakdown ~ ', key' %}

with tallies as materialized (
    select * from {{ ref('stg_tally_rows') }}
),

breakdowns as (
    select distinct
        {{ breakdown }},
        open
    from tallies
    where open > 0
),

-- A breakdown's own rows, and those that can be its parts.
beside as (
    select
        breakdowns.*,
        tallies.* exclude ({{ breakdown }}, open),
        tallies.named = breakdowns.named and tallies.totalled = breakdowns.totalled as is_own,
        if(not is_own and tallies.named & breakdowns.open > 0, tallies.named, 0) as dividing
    from breakdowns
    inner join tallies using (kind, stock, year)
    where is_own or tallies.named > breakdowns.named or (breakdowns.totalled > 0 and tallies.totalled = 0)
),

-- They are matched by the labels that both give.
compared as (
    select
        *,
        named & bit_or(dividing) over one_breakdown as shared
    from beside
    window one_breakdown as (partition by {{ breakdown }})
    qualify bit_or(dividing) over one_breakdown > 0
),

keyed as (
    select
        *,
        list_transform(
            generate_series(1, len(labels)),
            lambda i: if(shared & (1 << (len(labels) - i)) > 0, coalesce(labels[i], ''), '*')
        ) as key
    from compared
),

members as materialized (
    select * from keyed
    window one_total as (partition by {{ total }})
    qualify bool_or(is_own) over one_total and bool_or(not is_own) over one_total
),

claims as (
    select
        {{ total }},
        max(total_of) filter (where is_own) as total_of,
        max(fishery_name) filter (where is_own) as fishery_name,
        sum(figure) filter (where is_own) as claimed,
        case when count(se) filter (where not is_own) = 0 then sum(se ** 2) end as variance,
        sum(figure) filter (where not is_own and divided.row_id is null) as finest,
        max(load_id) filter (where is_own) != max(load_id) filter (where not is_own) as is_loaded_apart,
        totalled > 0 or coalesce(finest > 0 and claimed >= 0.9 * finest, is_loaded_apart and claimed is null)
            as is_total
    from members
    left join (
        select
            kind,
            row_id
        from members
        where is_own
    ) as divided using (kind, row_id)
    group by {{ total }}
),

total_rows as (
    select members.* from members
    inner join claims using ({{ total }})
    where is_own and is_total
),

parts as (
    select * from members
    anti join total_rows using (kind, row_id)
    where not is_own
),

checked as (
    select
        claims.*,
        coalesce(sums.summed, 0) as summed,
        coalesce(sums.n_blank, 0) as n_blank,
        claimed - coalesce(sums.summed, 0) as difference,
        -- Harvests are rounded, and tallies are not.
        abs(difference) <= if(kind = 'harvest', greatest(sqrt(sums.n_parts), 0.002 * sums.summed, 0), 0.5) as agrees,
        if(is_total and difference > 0 and not agrees, difference, 0) as excess
    from claims
    left join (
        select
            {{ total }},
            sum(figure) as summed,
            count(figure) as n_parts,
            count(*) - count(figure) as n_blank
        from parts
        group by all
    ) as sums using ({{ total }})
),

-- The fish that a subtotal lacks are lacking from the grand total too, and are added once.
repeated as (
    select
        coarse.kind,
        coarse.stock,
        coarse.year,
        coarse.named,
        coarse.totalled,
        coarse.key,
        max(sum(fine.excess)) over (
            partition by coarse.kind, coarse.stock, coarse.year, coarse.named, coarse.totalled, coarse.key
        ) as added
    from checked as coarse
    inner join checked as fine using (kind, stock, year)
    where
        coarse.excess > 0 and fine.excess > 0 and (fine.named, fine.totalled) > (coarse.named, coarse.totalled)
        and list_bool_and([pair[1] = pair[2] or '*' in (pair[1], pair[2]) for pair in list_zip(coarse.key, fine.key)])
    group by
        coarse.kind, coarse.stock, coarse.year, coarse.named, coarse.totalled, coarse.key, fine.named, fine.totalled
),

totals as (
    select
        *,
        greatest(excess - coalesce(added, 0), 0) as remainder
    from checked
    left join (select distinct * from repeated) as repeated using ({{ total }})
),

-- A total's excess is its one blank part, if it has one. Where it has none, an empty cell was zero.
blanks as (
    select
        kind,
        parts.row_id,
        case when bool_and(n_blank = 1 or remainder = 0) then sum(remainder) end as figure
    from parts
    inner join totals using ({{ total }})
    where parts.figure is null and is_total and (excess > 0 or (agrees and is_empty_cell))
    group by kind, parts.row_id
),

added as (
    select
        kind,
        row_id,
        stock,
        year,
        figure,
        claims.fishery_name,
        claimed,
        finest as summed,
        'added' as verdict
    from members
    inner join claims using ({{ total }})
    where is_own and not is_total and figure is not null
),

-- Parts with no errors share the variance of a total that they make up.
errors as (
    select
        kind,
        row_id,
        figure,
        sqrt(max(variance * figure / summed)) as se
    from parts
    inner join totals using ({{ total }})
    anti join added using (kind, row_id)
    where is_total and agrees and variance is not null and figure >= 0 and summed > 0
    group by kind, row_id, figure
)

select
    kind,
    row_id,
    stock,
    year,
    case when remainder > 0 and n_blank != 1 then total_rows.figure * remainder / claimed end as figure,
    totals.total_of,
    totals.fishery_name,
    claimed,
    summed,
    case
        when agrees or claimed is null then 'agrees'
        when difference < 0 then 'under'
        when totalled = 0 then 'unlabelled'
        else 'over'
    end as verdict
from total_rows
inner join totals using ({{ total }})

union all by name

select * from added

union all by name

select * from errors

union all by name

select * from blanks

-- How well each year's classified fish speak for a mixed harvest: what is borrowed, thin, pooled or
-- left out. Shares are of the year's harvest, so a small fishery raises no warning.
with parts as (
    select
        *,
        harvest * weight / nullif(sum(harvest * weight) over (partition by stock, year), 0) as share,
        sum(n_fish) filter (where adds_fish) over pooled as sample_size,
        sum(harvest * weight) over pooled as pool_harvest,
        -- A week that joins a pool with fish of its own is sampled well enough.
        harvest > 0 and borrows is not null and not (adds_fish and n_fish >= 10) as is_borrowed,
        harvest > 0 and sample_size < least(10, pool_harvest / 2) as is_thin,
        {% for name, label in [('site', 'site_key'), ('size', 'size_class'), ('week', 'stat_week')] %}
            is_sampled and not by_{{ name }}
            and count(distinct [{{ label }}]) filter (where is_fished and is_sampled) over pooled > 1
                as pools_{{ name }},
            pools_{{ name }} and least(fish_with_{{ name }}, harvest_with_{{ name }}) > 0.05 as loses_{{ name }},
        {% endfor %}
    from {{ ref('int_harvest_pools') }}
    where pool is not null
    window pooled as (partition by stock, year, pool)
),

years as (
    select
        stock,
        year,
        sum(share) filter (where is_borrowed) as borrowed,
        sum(share) filter (where is_borrowed and borrows not in ('week', 'season')) as borrowed_afar,
        concat_ws(
            '; ',
            {{ listed('week', "list(stat_week) filter (where is_borrowed and borrows = 'week')") }},
            {{ listed('site', "list(coalesce(site, 'blank')) filter (where is_borrowed and borrows = 'site')") }},
            {{ listed('size', "list(coalesce(size_class, 'blank')) filter (where is_borrowed and borrows = 'size')") }},
            case when bool_or(is_borrowed and borrows = 'season') then 'rows with no week' end,
            case when bool_or(is_borrowed and borrows = 'fishery') then 'the whole fishery' end
        ) as borrowers,
        string_agg(distinct fishery, ', ' order by fishery) filter (where is_borrowed) as borrowing_fisheries,
        sum(share) filter (where is_thin) as thin,
        string_agg(distinct fishery, ', ' order by fishery) filter (where is_thin) as thin_fisheries,
        {{ listed('week', 'list(stat_week) filter (where is_thin)') }} as thin_weeks,
        sum(share) filter (where loses_site or loses_size or (loses_week and allows_weeks)) as mismatched,
        concat_ws(
            ' or ',
            case when bool_or(pools_site) then 'site' end,
            case when bool_or(pools_size) then 'size class' end,
            case when bool_or(pools_week) then 'week' end
        ) as unweighted_by
    from parts
    group by stock, year
),

-- Fish left out at random cost only precision. Many of one origin shift the shares.
origins as (
    select
        stock,
        year,
        tally['origin'] as origin,
        sum(tally['n_fish'] * weight) as n_fish,
        sum(tally['n_fish'] * weight) filter (where not adds_fish) as n_left_out
    from (select stock, year, weight, adds_fish, unnest(tallies) as tally from parts)
    group by all
),

fish as (
    select
        stock,
        year,
        sum(n_left_out) filter (where origin is not null) as n_left_out,
        bool_or(origin is not null and n_left_out >= greatest(10, 0.05 * n_fish)) as is_lopsided
    from origins
    group by all
),

-- To classify a subsample is usual. Blanks that are nearly all in one sample may be of one origin.
unclassified as (
    select
        stock,
        year,
        sum(n_unclassified) as n_unclassified,
        max(n_unclassified) filter (where n_unclassified >= greatest(10, 0.1 * n_fish)) > 0.8 * sum(n_unclassified)
        and count(*) > 2 as is_clustered
    from (
        select
            stock,
            year,
            sum(tally['n_fish']) as n_fish,
            sum(tally['n_fish']) filter (where tally['origin'] is null) as n_unclassified
        from (select stock, year, pool, unnest(tallies) as tally from parts where adds_fish)
        group by stock, year, pool
    )
    group by all
),

-- An origin that vanishes from one sample, and is common in those beside it, has lost a row.
neighbours as (
    select
        *,
        lag(proportion) over weeks as before,
        lead(proportion) over weeks as after
    from (
        select distinct
            stock,
            year,
            fishery,
            pool,
            sampled_site,
            sampled_size,
            sampled_week,
            origin,
            sample_size,
            proportion,
            is_tallied,
            has_blank
        from {{ ref('int_harvest_shares') }}
        where fishery = pool_fishery
    )
    window weeks as (partition by stock, year, fishery, sampled_site, sampled_size, origin order by pool)
),

holes as (
    select
        stock,
        year,
        string_agg(
            concat_ws(', ', origin || ' in ' || {{ the_harvest() }}, sampled_site, 'week ' || sampled_week),
            '; ' order by origin, pool
        ) as holes
    from neighbours
    where
        proportion = 0
        and if(
            is_tallied,
            has_blank,
            least(before, after) * sample_size >= 12 and (before + after is not null or least(before, after) >= 0.3)
        )
    group by all
)

select
    stock,
    year,
    [
        {
            'level': if(borrowed > 0.25 or borrowed_afar > 0.1, 'warning', 'note'), 'code': 'borrowed_shares',
            'text': format(
                '{:.2g}% of the harvest of {} has too few classified fish of its own ({}: {}), '
                || 'and is divided as the nearest samples are. Load any other samples that there are.',
                least(100 * borrowed, 99), stock, borrowing_fisheries, borrowers
            )
        },
        {
            'level': 'warning', 'code': 'thin_stock_sample',
            'text': case when thin > 0.1 then format(
                '{:.0f}% of the harvest of {} ({}) is divided by samples of under 10 fish, so the shares and their '
                || 'errors are unsure. Load more fish, or pool weeks with composition.min_week_sample.',
                100 * thin, stock, concat_ws(': ', thin_fisheries, thin_weeks)
            ) end
        },
        {
            'level': if(mismatched > 0.1, 'warning', 'note'), 'code': 'unweighted_shares',
            'text': 'The classified fish of ' || stock || ' are not weighted by ' || nullif(unweighted_by, '') || if(
                mismatched > 0.1,
                ', which they and the harvest give only in part, or spell differently. Give it alike in both.',
                ', and are taken as a sample in proportion to the harvest.'
            )
        },
        {
            'level': if(is_lopsided, 'warning', 'note'), 'code': 'unused_rows',
            'text': format(
                'Classified fish of {} ({:,.0f}) are left out: their week, site or size class is blank, or has '
                || 'no harvest or too few fish. Give each as the harvest does.',
                stock, nullif(n_left_out, 0)
            )
        },
        {
            'level': if(is_clustered, 'warning', 'note'), 'code': 'unclassified_fish',
            'text': format(
                'Fish sampled from {} that have no origin ({:,.0f}) are left out of its shares.{}',
                stock, nullif(n_unclassified, 0),
                if(is_clustered, ' Nearly all are of one week or site, and may be of one origin: fill it in.', '')
            )
        },
        {
            'level': 'warning', 'code': 'missing_tally',
            'text': 'The samples of ' || stock || ' lack a tally that is blank, or large in the weeks beside it: '
                || holes || '. It is taken as 0. Load the fish, or a tally of 0.'
        }
    ] as caveats
from years
left join fish using (stock, year)
left join unclassified using (stock, year)
left join holes using (stock, year)

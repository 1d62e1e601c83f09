-- A season's count at one site, and whether the season's total adds it.
with sites as (
    select
        *,
        true as is_survey,
        false as is_census,
        0 as variance,
        0 as filled,
        true as is_complete
    from {{ ref('int_survey_peaks') }}

    union all by name

    select
        *,
        false as is_survey
    from {{ ref('int_site_seasons') }}
    window record as (partition by stock, site, method, size_class)
    -- A site or class that is blank beside others is missed, unless it had not opened yet, or had closed.
    qualify
        estimate is not null or is_apportioned or (
            count(estimate) over (partition by stock, year, method) > 0
            and size_class != 'unknown' and not {{ is_total_site('site') }}
            and (site != '' or size_class != 'all')
            and coalesce(
                year between min(year) filter (where estimate is not null) over record
                and max(year) filter (where estimate is not null) over record,
                true
            )
        )
),

years as (
    select
        *,
        {{ is_total_site('site') }} as is_named_total,
        site != '' and not is_named_total as is_place,
        count(*) over (partition by stock, site, method, size_class, is_census) as years_of_site,
        count(distinct year) filter (where is_place) over (partition by stock, method, size_class, is_census)
            as years_of_stock,
        is_place and years_of_site >= years_of_stock / 2 as is_usual
    from sites
),

-- A stock's index sites are those in the settings, or else those counted in half its years or more.
-- Other surveyed sites stay out of the index, or it would jump in the years that they were seen.
indexed as (
    select
        years.* exclude (years_of_site, years_of_stock, is_usual),
        listed_sites,
        history_years,
        is_place and if(
            is_survey,
            coalesce(
                list_contains([{{ place_key('name') }} for name in listed_sites], {{ place_key('site') }}),
                is_usual or not bool_or(is_usual) over (partition by stock, method, size_class)
            ),
            is_usual
        ) as is_index_site,
        is_place and (is_index_site or not is_survey) as is_part
    from years
    inner join {{ ref('int_count_rules') }} using (stock, year)
),

-- Days or weeks with no site that are, on most of them, the sum of the named sites.
daily_sums as (
    select
        stock,
        year,
        method,
        size_class,
        sum(observed) filter (where site = '') as unnamed,
        sum(observed) filter (where site != '') as named
    from {{ ref('int_count_periods') }}
    semi join (select * from indexed where site != '' and not is_survey) as places
        using (stock, year, method, size_class)
    where is_passage
    group by stock, year, method, size_class, mid_date
    having unnamed > 0
),

daily_totals as (
    select
        stock,
        year,
        method,
        size_class,
        avg(cast(coalesce(abs(unnamed - named) <= 0.02 * unnamed, false) as integer)) > 0.5 as is_sum_of_sites
    from daily_sums
    group by all
),

-- A total is named as one, or has no site. Days with no site are a site of their own, unless they are
-- the sum of the others, or at least that of two.
compared as (
    select
        *,
        count(estimate) filter (where is_part) over season as n_parts,
        sum(estimate) filter (where is_part) over season as fish_of_parts,
        sum(estimate - filled) filter (where is_part) over season as seen_in_parts,
        bool_and(is_complete) filter (where is_part) over season as are_parts_complete,
        max(days_counted) filter (where is_part) over season as days_of_parts,
        is_named_total or (site = '' and (
            is_survey or days_counted is null or coalesce(is_sum_of_sites, false)
            or (n_parts >= 2 and coalesce(estimate >= 0.95 * seen_in_parts, false))
        )) as is_total
    from indexed
    left join daily_totals using (stock, year, method, size_class)
    window season as (partition by stock, year, method, size_class, is_census)
),

-- A total stands in place of the sites, unless it is short of them.
chosen as (
    select
        *,
        coalesce(estimate < 0.95 * seen_in_parts, false) as is_under_parts,
        is_total and not is_under_parts and (is_complete or are_parts_complete is not true) as can_stand,
        bool_or(can_stand) over season as has_stock_total,
        if(
            has_stock_total,
            site = first(site) over (season order by can_stand desc, estimate desc, site asc),
            is_part or (site = '' and not is_total)
        ) as is_in_total
    from compared
    window season as (partition by stock, year, method, size_class, is_census)
)

select
    * exclude (
        is_named_total, is_part, n_parts, fish_of_parts, seen_in_parts, are_parts_complete, days_of_parts,
        is_under_parts, can_stand, is_sum_of_sites
    ) replace ({{ given_caveats('caveats') }} as caveats),
    {{ caveat_text() }} as note,
    -- How a site stands to the others bears on the season's total, whether or not that adds it.
    case
        when is_total and is_under_parts then {
            'level': if(not is_survey and days_counted < days_of_parts / 2, 'note', 'warning'),
            'code': 'total_disagrees',
            'text': format(
                'The count {} ({:,.0f}) is not used: as a total it is short of the sites ({:,.0f}). '
                || 'If it is one more site, name it.', if(site = '', 'with no site', 'at ' || site), estimate,
                seen_in_parts
            )
        }
        when is_total and is_in_total and are_parts_complete and estimate > 1.05 * fish_of_parts then {
            'level': 'warning',
            'code': 'total_disagrees',
            'text': format(
                'The count {} ({:,.0f}) is taken for the total, though the sites add to {:,.0f}. '
                || 'If it is one more site, name it.', if(site = '', 'with no site', 'at ' || site), estimate,
                fish_of_parts
            )
        }
        when is_in_total and not is_total and site = '' and n_parts > 0 then {
            'level': if(estimate > 0.02 * fish_of_parts, 'warning', 'note'),
            'code': 'site_or_total',
            'text': format(
                'The counts with no site ({:,.0f} fish) are added to the sites. '
                || 'Give them their site, or remove them if they are a total.', estimate
            )
        }
        when
            is_in_total and is_part and not is_survey and n_parts > 2 and estimate >= 50
            and abs(2 * (estimate - filled) - seen_in_parts) < 0.5 then {
            'level': 'warning',
            'code': 'site_or_total',
            'text': format(
                'The count at {} is added to the other sites, but equals their sum. '
                || 'If it is their total, give it the site "total".', site
            )
        }
    end as caveat_of_total
from chosen

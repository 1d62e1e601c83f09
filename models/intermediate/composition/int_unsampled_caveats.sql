{{ config(materialized='view') }}

-- The caveats of each sample for the weeks, sites and size classes that have fish and none of it.
with designs as (
    select * from {{ ref('int_sample_designs') }}
    where is_best
),

-- A week is far from the samples if it is beyond the first or last of them, or over two weeks from any.
weeks as (
    select
        *,
        min(season_week) filter (where week_key = sampled_week) over place as first_sampled,
        max(season_week) filter (where week_key = sampled_week) over place as last_sampled,
        has_weeks and passed > 0 and (
            season_week not between first_sampled and last_sampled or abs(week_key - sampled_week) between 3 and 49
        ) as is_far
    from {{ ref('int_judged_pools') }}
    window place as (partition by design_id, part, sampled_site)
),

seasons as (
    select
        design_id,
        sum(passed) filter (where is_far) / sum(passed) as far_share,
        array_to_string(list_sort(list_distinct(list(stat_week) filter (where is_far))), ', ') as far_weeks,
        sum(passed) filter (where not is_used) / sum(passed) as undated_share,
        {{ each_once('case when passed > 0 and not has_sample then part end', ' or ') }} as unsampled_parts
    from (
        select
            *,
            count(n_sampled) over (partition by design_id, part) > 0 as has_sample
        from weeks
    )
    group by all
),

sampled as (
    select
        {{ sample_key() }},
        site_key,
        sum(n_fish) as n_sampled,
        count(distinct site) as n_names
    from {{ ref('int_sample_tallies') }}
    where is_telling
    group by all
),

named as (
    select
        {{ sample_key() }},
        count(site_key) > 0 or sum(n_names) > 1 as names_sites
    from sampled
    group by all
),

sites as (
    select
        design_id,
        min(site) as site,
        sum(n_fish) / sum(sum(n_fish)) over (partition by design_id) as share,
        coalesce(any_value(n_sampled) >= any_value(min_week_sample), false) as has_sample
    from designs
    inner join {{ ref('int_source_passage') }} using (stock, year, source, fishery)
    left join sampled using ({{ sample_key() }}, site_key)
    group by design_id, site_key
    qualify count(*) over (partition by design_id) > 1
),

unsampled_sites as (
    select
        design_id,
        sum(share) as unsampled_share,
        {{ each_once("coalesce(nullif(site, ''), 'an unnamed site')", ' or ') }} as unsampled_sites
    from sites
    where not has_sample
    group by all
)

select
    design_id,
    [
        {
            'level': if(far_share > 0.25, 'warning', 'note'),
            'code': 'unsampled_weeks',
            'text': case when far_share > 0.1 then format(
                '{:.0f}% of the fish are of weeks with no sample ({}), and take the ages of the nearest '
                || 'sampled week. Load any samples of those weeks.', 100 * far_share, far_weeks
            ) end
        },
        {
            'level': if(undated_share > 0.25, 'warning', 'note'),
            'code': 'undated_fish',
            'text': format(
                '{:.1f}% of the fish have no week, and take the ages of the rest. Load their weeks.',
                100 * undated_share
            )
        },
        {
            'level': if(unsampled_share > 0.2 and names_sites, 'warning', 'note'),
            'code': 'unsampled_site',
            'text': format(
                'No sample names {}, with {:.0f}% of the fish, so they take the ages of another site or of all. '
                || 'Give each sample the site that its fish were counted at.', unsampled_sites, 100 * unsampled_share
            )
        },
        {
            'level': 'note',
            'code': 'unsampled_size',
            'text': case
                when by_size
                    then 'The few ' || unsampled_parts || ' fish have no sample, and take the ages of the rest.'
            end
        }
    ] as caveats
from designs
left join seasons using (design_id)
left join unsampled_sites using (design_id)
left join named using ({{ sample_key() }})

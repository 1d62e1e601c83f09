-- For each stock-year that species samples bear on, what may be wrong with its share of a sonar count.
with catches as (
    select * from {{ ref('int_species_catches') }}
    where isfinite(sample_date)
),

sonars as (
    select distinct
        stock as counted_as,
        year,
        site,
        apportions
    from {{ ref('int_count_series') }}
    inner join {{ ref('int_count_rules') }} using (stock, year)
    where method = 'sonar'
),

shares as (
    select
        counted_as,
        year,
        stock,
        sum(abs(expanded)) as fish,
        bool_or(share is null) as is_unknown,
        sum(abs(expanded)) filter (where days_from_catch > 10 and not is_before_catches) as fish_far_from_catch,
        sum(abs(expanded * (share - share_of_catch))) as fish_in_doubt,
        sum(visual_count) as seen_and_used
    from {{ ref('int_species_shares') }}
    group by all
),

-- A species with no row in a catch was not caught. That is in doubt if the catches on each side make it
-- a chance in a thousand.
lapses as (
    select
        *,
        least(lag(share) over in_turn, lead(share) over in_turn) as share_nearby
    from catches
    where sample_size > 0
    window in_turn as (partition by counted_as, year, site, stock order by sample_date)
    qualify not is_listed and share_nearby >= 0.1 and (1 - share_nearby) ** sample_size < 0.001
),

species as (
    select
        counted_as,
        stock,
        list(distinct year) as years,
        avg(share) as usual_share
    from catches
    group by all
),

seasons as (
    select
        counted_as,
        year,
        list(distinct site) as sampled_sites,
        list_sort(list(distinct sample_date) filter (where has_blank)) as blank_dates,
        count(*) over (partition by counted_as) as n_years
    from catches
    group by counted_as, year
),

unlisted as (
    select
        counted_as,
        year,
        stock || ' on ' || sample_date as what
    from lapses
    union
    select
        counted_as,
        year,
        stock || ' all year' as what
    from seasons
    inner join species using (counted_as)
    where not list_contains(years, year) and len(years) = n_years - 1 and usual_share >= 0.1
),

of_shares as (
    select
        stock,
        year,
        [
            {
                'level': 'warning',
                'code': 'no_species_sample',
                'text': case
                    when is_unknown then format(
                        'The sonar count under {} ({:,.0f} fish) is of mixed species, and has no usable catch to '
                        || 'share it out. Load species_samples, or set counts.apportion to false for the year.',
                        counted_as, fish
                    )
                end
            },
            {
                'level': 'note',
                'code': 'blank_species_catch',
                'text': 'Catches with a blank for a species (' || {{ some_names('blank_dates') }} || ') are not used.'
            },
            {
                'level': 'warning',
                'code': 'species_not_listed',
                'text': 'The species samples have no row for ' || {{ some_names('unlisted') }}
                    || ', which is taken as none caught, though other catches had many. Add the row, or a 0.'
            },
            {
                'level': 'warning',
                'code': 'far_from_species_sample',
                'text': case
                    when fish_far_from_catch >= 0.1 * nullif(fish, 0) then format(
                        '{:.0f}% of the sonar count is shared among species by a catch over 10 days away.',
                        100 * fish_far_from_catch / fish
                    )
                end
            },
            {
                'level': 'warning',
                'code': 'before_species_samples',
                'text': case
                    when fish_in_doubt >= 0.05 * nullif(fish, 0) then format(
                        'The sonar count before the first species sample is all taken for {}. '
                        || 'Shared as that sample was, {:,.0f} fish would change species.', counted_as, fish_in_doubt
                    )
                end
            },
            {
                'level': 'note',
                'code': 'unused_rows',
                'text': case
                    when seen > seen_and_used then format(
                        'Fish identified by eye ({:,.0f}) are not added, as their days have no sonar count of all '
                        || 'sizes.', seen - seen_and_used
                    )
                end
            }
        ] as caveats
    from shares
    left join seasons using (counted_as, year)
    left join (select counted_as, year, list(what order by what) as unlisted from unlisted group by all) as lists
        using (counted_as, year)
    left join (select counted_as, year, stock, sum(visual_count) as seen from catches group by all) as by_eye
        using (counted_as, year, stock)
),

-- A sonar that is sampled at other sites, or in other years, and is taken whole here.
of_unshared as (
    select
        counted_as as stock,
        year,
        [{
            'level': 'warning',
            'code': 'no_species_sample',
            'text': format(
                'The sonar count{} is all taken for {}: no species sample serves it, though others are shared out. '
                || 'Load one, or set counts.apportion to false for a year of one species.',
                coalesce(' at ' || string_agg(nullif(site, ''), ', ' order by site), ''), counted_as
            )
        }] as caveats
    from sonars
    semi join catches using (counted_as)
    anti join {{ ref('int_species_shares') }} using (counted_as, year, site)
    where apportions
    group by counted_as, year
),

unused as (
    select distinct
        samples.stock,
        samples.year,
        samples.counted_as,
        sonars.counted_as is not null as is_switched_off,
        bool_or(own.counted_as is not null) over (partition by samples.counted_as, samples.year) as has_other_sonar
    from {{ ref('stg_species_samples') }} as samples
    anti join catches using (counted_as, year)
    left join sonars on samples.counted_as = sonars.counted_as and samples.year = sonars.year
    left join sonars as own on samples.stock = own.counted_as and samples.year = own.year
),

of_unused as (
    select
        stock,
        year,
        [{
            'level': if(has_other_sonar and not is_switched_off, 'warning', 'note'),
            'code': 'unused_rows',
            'text': format('Species samples counted as {} are not used: ', counted_as) || if(
                is_switched_off,
                'counts.apportion is false.',
                'that stock has no sonar count this year. Check the spelling of counted_as, and the method.'
            )
        }] as caveats
    from unused
)

select
    stock,
    year,
    {{ given_caveats(all_caveats()) }} as caveats
from (select * from of_shares union all select * from of_unshared union all select * from of_unused) as doubts
group by stock, year

-- A season's count for each method and size class, summed over its sites. `is_complete` is false for a
-- minimum. The interval stops at the fish that were seen.
with parts as (
    select
        *,
        concat_ws(
            ', ',
            case when count(distinct site) over (partition by {{ count_figure() }}) > 1 then nullif(site, '') end,
            nullif(part_class, 'all')
        ) as label
    from {{ ref('int_season_parts') }}
),

sums as (
    select
        {{ count_figure() }},
        count(distinct site) filter (where estimate is not null) as n_sites,
        count(distinct site) filter (where estimate is null and site != '') as n_blank_sites,
        sum(observed) as observed,
        sum(estimate) as count,
        sum(observed) filter (where is_apportioned is not true) as fish_seen,
        sum(variance) as variance,
        sum(filled) as filled,
        sum(projected) as projected,
        bool_and(is_complete) as are_parts_complete,
        bool_or(part_class = 'all') and bool_or(part_class != 'all') as is_sized_in_part,
        max(total_passed_over) as total_passed_over,
        any_value(list_filter(caveats, lambda caveat: caveat['code'] = 'apportioned')) || flatten(list([
            struct_update(caveat, text := concat(nullif(label, '') || ': ', caveat['text']))
            for caveat in caveats if caveat['code'] != 'apportioned'
        ] order by site, part_class)) as site_caveats
    from parts
    group by {{ count_figure() }}
),

sites as (
    select
        {{ count_figure() }},
        count(*) filter (where not is_in_total and not is_total) as n_other_sites,
        bool_or(has_stock_total) as has_stock_total,
        list(caveat_of_total order by site) filter (where caveat_of_total is not null) as total_caveats
    from {{ ref('int_site_counts') }}
    group by all
),

shared as (
    select
        {{ count_figure() }},
        input,
        sum(error) ** 2 - sum(error ** 2) as covariance
    from parts
    inner join (select * rename (size_class as part_class) from {{ ref('int_count_shared_errors') }}) as errors
        using (stock, year, site, method, part_class, is_census)
    group by all
),

-- Where a class's missed day is filled and that day has unsized fish, they are the same fish.
counted_twice as (
    select
        stock,
        year,
        method,
        'all' as size_class,
        parts.is_census,
        least(
            coalesce(sum(periods.estimate) filter (where part_class = 'unknown' and fill_method is null), 0),
            coalesce(sum(periods.estimate - coalesce(expanded, 0)) filter (where part_class != 'unknown'), 0)
        ) as fish
    from (
        select * from parts
        where size_class = 'all' and part_class != 'all' and days_counted is not null
    ) as parts
    inner join (select * rename (size_class as part_class) from {{ ref('int_count_periods') }}) as periods
        using (stock, year, site, method, part_class)
    group by stock, year, method, parts.is_census, site, date
),

seasons as (
    select
        * exclude (covariance, overlap) replace (
            count - coalesce(overlap, 0) as count,
            filled - coalesce(overlap, 0) as filled,
            variance + coalesce(covariance, 0) as variance
        ),
        coalesce(sum(sums.count) filter (where size_class = 'unknown') over season, 0)
        - coalesce(sum(overlap) over season, 0) as unsized,
        sum(sums.count) filter (where size_class != 'all') over season as fish_by_class,
        list(size_class) over season as classes
    from sums
    full join sites using ({{ count_figure() }})
    left join (select {{ count_figure() }}, sum(covariance) as covariance from shared group by all) as covariances
        using ({{ count_figure() }})
    left join (select {{ count_figure() }}, sum(fish) as overlap from counted_twice group by all) as twice
        using ({{ count_figure() }})
    window season as (partition by stock, year, method, is_census)
),

-- What most of a stock's other seasons by the method have, and this one does not.
usual as (
    select
        stock,
        method,
        is_census,
        size_class,
        count(distinct year) as n_years,
        avg(count / nullif(fish_by_class, 0)) as share
    from seasons
    where count is not null
    group by all
),

habits as (
    select
        stock,
        method,
        is_census,
        list(size_class order by size_class) filter (
            where size_class not in ('all', 'unknown') and share >= 0.05 and n_years >= most_years / 2
        ) as usual_classes
    from (select *, max(n_years) over (partition by stock, method, is_census) as most_years from usual) as counted
    group by all
),

judged as (
    select
        seasons.*,
        coalesce(missing_sites, []) as missing,
        size_class not in ('all', 'unknown') and coalesce(unsized > 0.05 * fish_by_class, false) as lacks_unsized,
        list_filter(usual_classes, lambda name: not list_contains(classes, name)) as missing_classes,
        coalesce(are_parts_complete, false) and len(missing) = 0 and not lacks_unsized as is_complete,
        [
            {
                'level': 'note',
                'code': 'sites_added',
                'text': case when n_sites > 1 then 'It is the sum of ' || n_sites || ' sites.' end
            },
            {
                'level': 'warning',
                'code': 'missing_site',
                'text': case when len(missing) > 0 then concat(
                    nullif(size_class, 'all') || ': ', 'It is incomplete, with no count at ',
                    {{ some_names('missing') }}, '.'
                ) end
            },
            {
                'level': 'warning',
                'code': 'extra_site',
                'text': 'It adds ' || {{ some_names('extra_sites') }}
                    || ', which most years lack, so it is not comparable with them. Load a site that is only '
                    || 'an index with is_index.'
            },
            {
                'level': 'warning',
                'code': 'missing_class',
                'text': case when len(missing_classes) > 0 and not list_contains(classes, 'all') then
                    'It has no count of the class ' || {{ some_names('missing_classes') }}
                    || ', which other years have. Load it, with 0 if there were none.'
                end
            },
            {
                'level': 'note',
                'code': 'unsized_fish',
                'text': case when lacks_unsized then format(
                    'Each size class is a minimum, as {:,.0f} fish were not sized.', unsized
                ) end
            },
            { 'level': 'warning', 'code': 'total_disagrees', 'text': total_passed_over },
            {
                'level': 'note',
                'code': 'sized_in_part',
                'text': case when is_sized_in_part
                    then 'It adds sites that give all sizes together to sites that give size classes.' end
            },
            {
                'level': 'note',
                'code': 'sites_left_out',
                'text': case
                    when n_other_sites > 0 and has_stock_total then 'A total stands in place of the sites.'
                    when n_other_sites > 0 then 'Sites outside the index (' || n_other_sites || ') are left out.'
                end
            }
        ] || coalesce(total_caveats, []) || coalesce(site_caveats, []) || coalesce(species.caveats, []) as all_caveats
    from seasons
    left join {{ ref('int_season_sites') }} using ({{ count_figure() }})
    left join habits using (stock, method, is_census)
    left join (select *, 'sonar' as method from {{ ref('int_species_doubts') }}) as species using (stock, year, method)
)

select
    {{ count_figure() }},
    observed,
    count,
    filled,
    projected,
    is_complete,
    case when is_complete then sqrt({{ at_least_zero('variance') }}) end as se,
    case
        when se is not null then greatest({{ normal_limit('count', 'se', '-') }}, least(coalesce(fish_seen, 0), count))
    end as ci_lower,
    {{ normal_limit('count', 'se', '+') }} as ci_upper,
    cast(coalesce(n_sites, 0) as integer) as n_sites,
    cast(len(missing) + coalesce(n_blank_sites, 0) as integer) as n_sites_missed,
    {{ given_caveats('all_caveats') }} as caveats,
    {{ caveat_text() }} as note
from judged

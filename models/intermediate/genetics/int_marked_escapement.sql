-- The escapement of the genetically marked groups: their counts or, with genetics.expand_counts,
-- each count over the share of its radio-tagged fish that arrived (Appendix J, equation 4).
with settings as (
    select
        stock,
        year,
        unnest(map_entries({{ setting('genetics.marked_groups', 'map(varchar, varchar)') }})) as entry,
        {{ setting('genetics.expand_counts', 'boolean') }} as is_expanded
    from {{ ref('int_stock_years') }}
    semi join {{ ref('int_mixture_samples') }} using (stock, year)
),

marked as (
    select
        * exclude (entry),
        entry['key'] as name,
        {{ name_key("entry['key']") }} as group_key,
        entry['value'] as site,
        {{ name_key("entry['value']") }} as site_key
    from settings
),

sites as (
    select
        *,
        {{ name_key('site') }} as site_key
    from {{ ref('site_counts') }}
    semi join settings using (stock, year)
    where method in ('weir', 'sonar', 'tower')
    qualify {{ total_or_its_classes('stock, year, site, method') }}
),

classes as (
    select
        stock,
        year,
        count(*) as n_classes
    from {{ ref('int_size_classes') }}
    group by all
),

counts as (
    select
        stock,
        year,
        site_key,
        {{ sum_if_known('estimate') }} as count,
        {{ sum_if_known('se ** 2') }} as count_variance,
        bool_and(is_complete) and count(distinct method) = 1 as is_complete,
        case
            when not bool_or(size_class = 'all') and count(distinct size_class) < greatest(any_value(n_classes), 2)
                then {{ each_once('size_class', ' and ') }}
        end as only_sizes
    from sites
    left join classes using (stock, year)
    group by all
),

-- Of the fish that passed the border and were not caught.
arrivals as (
    select
        stock,
        year,
        {{ name_key('reporting_group') }} as group_key,
        count(distinct fish_number) as n_radio,
        count(distinct fish_number) filter (where agrees_with_telemetry) / n_radio as share
    from {{ ref('genetic_assignments') }}
    where status = 'assigned' and fate in ('passed_unknown', 'spawned')
    group by all
),

baseline as (
    select distinct
        stock,
        year,
        {{ name_key('reporting_group') }} as group_key,
        true as is_in_baseline
    from {{ ref('int_baseline_alleles') }}
),

expanded as (
    select
        *,
        if(is_expanded, nullif(share, 0), 1) as arrived,
        if(is_expanded, {{ proportion_variance('share', 'n_radio') }}, 0) as arrived_variance
    from marked
    left join counts using (stock, year, site_key)
    left join arrivals using (stock, year, group_key)
    left join baseline using (stock, year, group_key)
)

select
    stock,
    year,
    is_expanded,
    {{ sum_if_known('count / arrived') }} as marked_escapement,
    {{ sum_if_known('count_variance / arrived ** 2 + count ** 2 * arrived_variance / arrived ** 4') }}
        as escapement_variance,
    min(case
        when is_in_baseline is null then format('{} is not a reporting group of the baseline.', name)
        when count is null then format('{} has no weir, sonar or tower count at the site {}.', name, site)
        when not is_complete then format('The count of {} is incomplete, or is by two methods.', name)
        when arrived is null then format('No radio-tagged fish of {} reached its spawning area.', name)
    end) as escapement_problem,
    {{ each_once("name || ' (' || only_sizes || ')'", ', ') }} as partial_counts
from expanded
group by stock, year, is_expanded

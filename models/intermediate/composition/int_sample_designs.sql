-- The ways to read each sample: pooled, and weighted by whatever it shares with its source. It is
-- weighted by size if its fish fall in known parts, and by week if over half of them are dated.
with fish as (
    select
        *,
        age is not null or count(age) over (partition by stock, year, source, fishery) = 0 as is_telling
    from {{ ref('int_sample_tallies') }}
),

samples as (
    select
        stock,
        year,
        source,
        fishery,
        string_agg(distinct kind, ', ' order by kind) as samples,
        count(*) filter (where part != 'all') > 0 as is_divided,
        sum(n_fish) as n_sampled,
        sum(if(stat_week is null, n_fish, 0)) as n_undated
    from fish
    where is_telling
    group by all
),

parts as (
    select
        stock,
        year,
        source,
        fishery,
        {{ sum_if_known('n_fish') }} as total,
        string_agg(distinct size_class, ', ' order by size_class) as size_classes
    from {{ ref('int_source_parts') }}
    group by all
),

weeks as (
    select
        stock,
        year,
        source,
        fishery,
        bool_and(size_class != 'all') as has_sizes
    from {{ ref('int_source_weeks') }}
    group by all
),

weighted as (
    select
        samples.*,
        parts.size_classes,
        coalesce({{ setting('composition.min_week_sample', 'double') }}, 2) as min_week_sample,
        coalesce(is_divided and total > 0, false) as by_size,
        coalesce(
            total > 0
            and n_undated < n_sampled / 2
            and (weeks.has_sizes or (weeks.stock is not null and not by_size))
            and coalesce({{ setting('composition.by_week', 'boolean') }}, true),
            false
        ) as by_week
    from samples
    left join parts using (stock, year, source, fishery)
    left join weeks using (stock, year, source, fishery)
    left join {{ ref('int_stock_years') }} using (stock, year)
),

designs as (
    select
        *,
        true as is_best
    from weighted
    union all
    select
        * replace (false as by_size, false as by_week),
        false as is_best
    from weighted
    where by_size or by_week
)

select
    row_number() over (order by stock, year, source, fishery, is_best) as design_id,
    stock,
    year,
    source,
    fishery,
    samples,
    by_size,
    by_week,
    min_week_sample,
    is_best,
    case
        when by_size and by_week then 'by_size_and_week'
        when by_size then 'by_size'
        when by_week then 'by_week'
        else 'pooled'
    end as method,
    nullif(concat_ws(
        ' ',
        case when by_week and n_undated > 0 then format('{:g} undated fish are left out.', n_undated) end,
        case
            when is_best and not by_size and size_classes != 'all'
                then 'The total is of ' || size_classes || ' fish, and the sample is not divided by size.'
        end
    ), '') as note
from designs

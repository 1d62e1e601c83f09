{{ config(materialized='view') }}

-- One row a season's index, with the reasons to doubt that its factor fits it.
with years as (
    select * from {{ ref('int_index_years') }}
),

-- A factor is a mean of ratios, so one survey that saw almost nothing can carry it away.
ratios as (
    select
        years.*,
        if({{ setting('expansion.form') }} = 'index_per_escapement', count / escapement, escapement / count) as ratio,
        avg(ratio) over factor as mean_ratio,
        (sum(ratio) over factor - ratio) / nullif(count(*) over factor - 1, 0) as mean_of_others,
        median(ratio) over factor as median_ratio
    from years
    inner join {{ ref('int_stocks') }} using (stock)
    where is_in_factor
    window factor as (partition by stock, method, size_class)
),

outliers as (
    select
        stock,
        method,
        size_class,
        {{ each_once("format('{} (an index of {:,.0f} for {:,.0f} fish)', year, count, escapement)", ' and ') }}
            as odd_years
    from ratios
    where ratio > 5 * median_ratio and mean_ratio > 1.25 * mean_of_others
    group by all
),

-- Of pooled surveys, the method that saw most of the year's index.
surveyed as (
    select
        stock,
        year,
        method,
        size_class,
        peak_method
    from {{ ref('int_site_counts') }}
    where is_survey and is_in_total
    group by stock, year, method, size_class, peak_method
    qualify
        row_number() over (partition by stock, year, method, size_class order by sum(estimate) desc, peak_method) = 1
)

select
    stock,
    year,
    method,
    size_class,
    [
        {
            'level': 'warning', 'code': 'outlying_factor',
            'text': 'The expansion factor rests heavily on ' || odd_years || ', far from its other years: '
                || 'check that count, or list the year in expansion.exclude_years.'
        },
        {
            'level': 'warning', 'code': 'uncalibrated_survey',
            'text': case when peak_method not in list(peak_method) filter (where is_in_factor) over factor then format(
                'The index is mostly from {} surveys, but its expansion factor is from years of other surveys. '
                || 'If they see different shares of the fish, set counts.pool_surveys to false.', peak_method
            ) end
        }
    ] as doubts
from years
left join outliers using (stock, method, size_class)
left join surveyed using (stock, year, method, size_class)
window factor as (partition by stock, method, size_class)

-- Every period of counts, with each stock's share in place of a sonar's count of mixed species.
-- Days that take one catch share its error, `sample_error`, so their covariance is carried to the season.
{{ config(materialized='view') }}

with shares as (
    select
        *,
        if(share is null, null, estimate * sqrt(share_variance)) as sample_error,
        sum(sample_error) over (partition by {{ count_season() }}, sample_name, date is null) as error_of_sample
    from {{ ref('int_species_shares') }}
),

apportioned as (
    select
        {{ count_season() }},
        coverage,
        date,
        stat_week,
        bool_and(is_census) as is_census,
        bool_or(is_agency_estimate) as is_agency_estimate,
        bool_or(has_missed_hours) as has_missed_hours,
        max(n_without_minutes) as n_without_minutes,
        max(effort_hours) as effort_hours,
        min(scheduled_hours) as scheduled_hours,
        sum(observed) as mixed_count,
        {{ sum_if_known('shares.observed * share + visual_count') }} as observed,
        {{ sum_if_known('shares.expanded * share + visual_count') }} as expanded,
        {{ sum_if_known('shares.estimate * share + visual_count') }} as estimate,
        sum({{ goodman_variance('shares.estimate', 'shares.variance', 'share', 'share_variance') }}) as variance,
        sum(shares.sample_error * (error_of_sample - shares.sample_error)) as covariance,
        max(sample_name) as sample_name,
        sqrt(sum(shares.sample_error ** 2)) as sample_error
    from shares
    group by all
),

unmixed as (
    select * from {{ ref('int_counted_periods') }}
    anti join (select distinct counted_as as stock, year, site, method from {{ ref('int_species_shares') }}) as mixed
        using (stock, year, site, method)
)

select * from unmixed

union all by name

-- A stock's own count of a season stands in place of a share.
select * from apportioned
anti join unmixed using ({{ count_season() }})

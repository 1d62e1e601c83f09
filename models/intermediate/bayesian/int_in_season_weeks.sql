{{ config(materialized='view') }}

-- Each week's estimate, with the caveats of the fish and the timing that went into it.
with samples as (
    select
        stock,
        year,
        sample,
        sum(n_fish) as n_fish,
        sum(n_fish) filter (where week is null) as undated,
        bool_or(n_fish is null and week is null) as has_undated_blank,
        min(week) filter (where is_minimum) as first_minimum_week
    from {{ ref('int_in_season_fish') }}
    group by all
),

-- Censored tags matter as a share of the marks.
shares as (
    select
        *,
        undated / nullif(
            if(sample = 'censored', sum(n_fish) filter (where sample = 'marked') over one_season, n_fish), 0
        ) as undated_share
    from samples
    window one_season as (partition by stock, year)
),

seasons as (
    select
        stock,
        year,
        sum(undated) as undated,
        bool_or(has_undated_blank) as has_undated_blank,
        max(undated_share) > 0.03 as is_much_undated,
        min(first_minimum_week) as first_minimum_week
    from shares
    group by all
),

sites as (
    select
        stock,
        year,
        coalesce(site, 'no named site') as site,
        sum(total * mean_week) / sum(total) as mean_week
    from {{ ref('int_timing_series') }}
    group by all
),

unlike_sites as (
    select
        stock,
        year,
        format(
            'The projection mixes the timing at {} with that at {}, {:.1f} weeks later. '
            || 'Name the one at the marking site in in_season.timing_site.',
            arg_min(site, mean_week), arg_max(site, mean_week), max(mean_week) - min(mean_week)
        ) as mixed_timing
    from sites
    group by all
    having max(mean_week) - min(mean_week) >= 1.5
)

select
    fits.* replace (
        fits.caveats || [
            {
                'level': if(is_much_undated, 'warning', 'note'),
                'code': 'unused_rows',
                'text': format('{:,.0f} fish have no week, and are left out.', undated)
                || if(is_much_undated, ' Give their rows a date or a stat_week.', '')
            },
            {
                'level': 'warning',
                'code': 'undated_blank',
                'text': case when has_undated_blank then 'A row with no week has a blank number of fish. Load both.' end
            },
            {
                'level': 'warning',
                'code': 'unknown_censored_tags',
                'text': case
                    when first_minimum_week <= stat_week
                        then 'Censored tags have a blank number or sampling fraction, so too few marks may come off, '
                            || 'and the estimate may be too high. Load the figure.'
                end
            },
            { 'level': 'warning', 'code': 'mixed_timing', 'text': if(projection is null, null, mixed_timing) }
        ] as caveats
    ),
    coalesce(undated, 0) as undated
from {{ ref('int_in_season_fits') }} as fits
left join seasons using (stock, year)
left join unlike_sites using (stock, year)

-- The caveats of each postseason fit and of each season's latest weekly estimate, and the settings of
-- either that act on nothing. An earlier week keeps its caveats in its own row.
with fits as (
    select
        stock,
        year,
        concat_ws(', ', nullif(size_class, 'all'), nullif(part, 'all')) as fish,
        count(*) over (partition by stock, year) as n_fits,
        -- A failed fit keeps its warnings, which may show the fault in the counts.
        if(
            is_admissible,
            caveats,
            list_append(
                list_filter(caveats, lambda own: own['level'] = 'warning'),
                { 'level': 'note', 'code': 'no_fit', 'text': reason }
            )
        ) as caveats
    from {{ ref('int_bayesian_posteriors') }}
    where stratum is null
),

-- What is true of all of a year's fits is said once.
sentences as (
    select
        stock,
        year,
        caveat['level'] as level,
        caveat['code'] as code,
        if(count(*) = n_fits, '', 'Fish ' || string_agg(fish, ' and ' order by fish) || ': ') || caveat['text'] as text
    from (select *, unnest(caveats) as caveat from fits)
    group by stock, year, n_fits, caveat
),

latest as (
    select
        stock,
        year,
        caveats || [
            {
                'level': 'note',
                'code': 'no_estimate',
                'text': case when estimate is null then format('Week {} has no estimate. {}', stat_week, reason) end
            },
            {
                'level': 'warning',
                'code': 'dropout_not_applied',
                'text': case
                    when estimate is not null and dropout_rate is null and radio.dropped / radio.tagged >= 0.1
                        then format(
                            'The weekly estimates allow for no dropout, but {:.0f}% of this year''s radio tags dropped '
                            || 'out, so they are too high. Set in_season.dropout.',
                            100 * radio.dropped / radio.tagged
                        )
                end
            }
        ] as caveats
    from {{ ref('int_in_season_weeks') }}
    left join {{ ref('int_dropout_rates') }} as radio using (stock, year)
    qualify stat_week = max(stat_week) over (partition by stock, year)
),

-- A section is judged over all of a stock's years, since most are set for the whole stock.
sections as (
    select
        stock,
        bool_or(
            {{ setting('bayesian.model') }} is not null
            or {{ setting('bayesian.jump_after') }} is not null
            or len({{ setting('bayesian.ignore_releases', 'integer[]') }}) > 0
            or len({{ setting('bayesian.ignore_catch', 'integer[]') }}) > 0
        ) as has_bayesian,
        bool_or({{ setting('in_season.enabled', 'boolean') }}) as is_enabled,
        bool_or({{ setting('in_season.dropout') }} is not null) as has_dropout,
        max(nullif(concat_ws(
            ' at ', {{ setting('in_season.timing_method') }}, {{ setting('in_season.timing_site') }}
        ), '')) as timing,
        stock in (select fits.stock from fits) as has_fit,
        stock in (select latest.stock from latest) as has_weeks,
        stock in (select series.stock from {{ ref('int_timing_series') }} as series) as has_timing
    from {{ ref('int_stock_years') }}
    group by stock
),

postseason_settings as (
    select
        stock,
        [{
            'level': 'note',
            'code': 'unused_setting',
            'text': 'The bayesian settings act on nothing, as no Bayesian fit was made. '
            || 'Load releases and inspections, and set mark_recapture.also to [bayesian].'
        }] as caveats
    from sections
    where has_bayesian and not has_fit and not has_weeks
),

weekly_settings as (
    select
        stock,
        [{
            'level': 'note',
            'code': 'unused_setting',
            'text': case
                when is_enabled and not has_weeks
                    then 'in_season.enabled gives no weekly estimate. It needs inspections with a date or a stat_week.'
                when has_dropout and not is_enabled
                    then 'in_season.dropout acts on nothing, as in_season.enabled is not set.'
                when not has_timing
                    then 'The in_season settings take timing from ' || timing || ', which matches no complete season '
                        || 'of counts before a year of tagging. Check the name against run_timing.'
            end
        }] as caveats
    from sections
)

select
    stock,
    year,
    'bayesian' as subject,
    cast(null as varchar) as part,
    level,
    code,
    string_agg(text, ' ' order by text) as text
from sentences
group by all
union all by name
{{ caveat_rows('latest', 'in_season') }}
union all by name
{{ caveat_rows('postseason_settings', 'bayesian', year='null') }}
union all by name
{{ caveat_rows('weekly_settings', 'in_season', year='null') }}

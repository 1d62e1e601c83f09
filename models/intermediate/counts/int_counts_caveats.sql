-- The caveats of counts, by method, with the rows and settings that reach no count.
with seasons as (
    select * from {{ ref('int_season_counts') }}
),

loaded as (
    select
        stock,
        list(distinct {{ place_key('site') }}) filter (where coverage = 'survey') as surveyed_sites,
        bool_or(coverage != 'survey') as has_passage
    from {{ ref('int_count_series') }}
    group by all
),

settings as (
    select
        stock,
        [
            name for name in {{ setting('counts.index_sites', 'varchar[]') }}
            if not coalesce(list_contains(surveyed_sites, {{ place_key('name') }}), false)
        ] as unknown_sites,
        {{ setting('counts.fill') }} is not null or {{ setting('counts.absent_days') }} = 'zero'
        or not {{ setting('counts.fill_tails', 'boolean') }} as sets_filling,
        [
            {
                'level': 'note',
                'code': 'unused_setting',
                'text': case when len(unknown_sites) > 0 then
                    'counts.index_sites names ' || {{ some_names('unknown_sites') }}
                    || ', where no survey is loaded. Check the spelling. The setting applies to surveys alone.'
                end
            },
            {
                'level': 'note',
                'code': 'unused_setting',
                'text': case when sets_filling and has_passage is not true and not is_default and not is_apportioned
                    then 'The settings for filling missed days do nothing: no census or catch is loaded.' end
            }
        ] as caveats
    from (
        select
            *,
            json_extract(settings, '$.counts') = (
                select json_extract(settings, '$.counts') from {{ ref('int_settings') }} where scope = 'default'
            ) as is_default,
            stock in (select stock from seasons) and stock not in (select stock from loaded) as is_apportioned
        from {{ ref('int_stocks') }}
    ) as stocks
    left join loaded using (stock)
)

{{ caveat_rows('seasons', 'counts', part='method') }}
union
{{ caveat_rows(ref('int_species_doubts'), 'counts', part="'sonar'") }}
union
{{ caveat_rows('settings', 'counts', year='null') }}

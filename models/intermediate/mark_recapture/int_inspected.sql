-- Each fish examined in event 2. A recapture is traced to its release by its tag, else by the
-- stratum given, else by its batch mark. One that cannot be traced is still a recapture. A traced
-- fish keeps the size class of its release, so that it is in one class in both events.
with released as (
    select * from {{ ref('int_released') }}
),

batches as (
    select
        stock,
        year,
        batch_mark,
        batch_first_week,
        if(count(distinct release_stratum) = 1, min(release_stratum), null) as release_stratum,
        lead(batch_first_week) over one_mark as next_first_week,
        count(*) over (partition by stock, year, batch_mark) = 1 as is_only_use
    from released
    where batch_mark is not null
    group by stock, year, batch_mark, batch_first_week
    window one_mark as (partition by stock, year, batch_mark order by batch_first_week)
),

release_strata as (
    select distinct
        stock,
        year,
        release_stratum
    from released
),

tagging as (
    select
        stock,
        year,
        {{ share_of_fish('tag is not null') }} > 0.5 as is_tagged,
        {{ share_of_fish('batch_mark is not null') }} > 0.5 as has_batches,
        count(release_stratum) > 0 as has_strata
    from released
    group by all
),

wishes as materialized (
    select
        stock,
        year,
        coalesce(
            {{ setting('mark_recapture.inspection_strata') }},
            case
                when
                    'bayesian' in ({{ setting('mark_recapture.stratified') }}, {{ setting('method') }})
                    or list_contains({{ setting('mark_recapture.also', 'varchar[]') }}, 'bayesian')
                    then 'week'
            end
        ) as divided_by
    from {{ ref('int_stock_years') }}
),

sites as (
    select
        stock,
        year,
        sum(n_fish) / sum(sum(n_fish)) over (partition by stock, year) as site_share
    from {{ ref('int_study_fish') }}
    where kind = 'inspections' and site is not null and n_fish > 0
    group by stock, year, site
    qualify row_number() over (partition by stock, year order by sum(n_fish) desc) = 1
),

-- Several spawning grounds are strata of their own. A fishery, or one place, is divided by week.
-- A few stray fish decide nothing.
designs as (
    select
        stock,
        year,
        {{ share_of_fish('site is not null') }} >= 0.5 as has_sites,
        {{ share_of_fish('stat_week is not null') }} >= 0.5 as has_weeks,
        case
            when {{ share_of_fish('stratum is not null') }} >= 0.5 then 'stratum'
            when not has_weeks then if(has_sites, 'site', null)
            when not has_sites then 'week'
            when divided_by is not null then divided_by
            when site_share < 0.95 and {{ share_of_fish("source = 'escapement'") }} > 0.05 then 'site'
            else 'week'
        end as basis
    from {{ ref('int_study_fish') }}
    inner join wishes using (stock, year)
    left join sites using (stock, year)
    where kind = 'inspections'
    group by stock, year, divided_by, site_share
),

examined as (
    select
        fish.*,
        case basis when 'stratum' then stratum when 'site' then site when 'week' then cast(stat_week as varchar) end
            as recovery_stratum
    from {{ ref('int_study_fish') }} as fish
    inner join designs using (stock, year)
    where kind = 'inspections'
)

select
    examined.stock,
    examined.year,
    coalesce(released.size_class, examined.size_class) as size_class,
    examined.is_marked,
    released.tag,
    case
        when not examined.is_marked then null
        when examined.tag_status is not null then examined.tag_status
        when released.tag is not null or examined.lacks_color then 'retained'
        when not coalesce(tagging.is_tagged, false) then null
        when examined.tag is null and not examined.has_shared_tag then 'lost'
        else 'misread'
    end as tag_status,
    coalesce(released.release_stratum, release_strata.release_stratum, batches.release_stratum) as release_stratum,
    -- It names a release that is not loaded.
    examined.is_marked and released.tag is null and coalesce(case
        when examined.tag is not null or examined.has_odd_tag then tagging.is_tagged
        when examined.release_stratum is not null
            then tagging.has_strata and coalesce(release_strata.stock, batches.stock) is null
        when examined.batch_mark is not null then tagging.has_batches and batches.stock is null
    end, false) as is_unmatched,
    examined.recovery_stratum,
    examined.date,
    examined.stat_week,
    examined.site,
    examined.source,
    examined.gear,
    examined.sex,
    examined.length_mm,
    examined.size_class as recovery_size_class,
    released.date as release_date,
    coalesce(released.stat_week, batches.batch_first_week) as release_week,
    released.sex as release_sex,
    released.length_mm as release_length_mm,
    examined.n_fish
from examined
left join tagging using (stock, year)
left join released
    on
        examined.stock = released.stock
        and examined.year = released.year
        and examined.tag = released.tag
        and examined.is_marked
        and coalesce(examined.date >= released.date, true)
left join release_strata
    on
        examined.stock = release_strata.stock
        and examined.year = release_strata.year
        and lower(examined.release_stratum) = lower(release_strata.release_stratum)
        and examined.is_marked
left join batches
    on
        examined.stock = batches.stock
        and examined.year = batches.year
        and examined.batch_mark = batches.batch_mark
        and examined.is_marked
        -- A mark that was used twice is put in the later period that had begun.
        and (
            batches.is_only_use
            or (
                examined.stat_week >= batches.batch_first_week
                and examined.stat_week < coalesce(batches.next_first_week, 99)
            )
        )

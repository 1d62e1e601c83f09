-- One row a stock-year whose recaptures are not of the same sample as its unmarked fish: some have no
-- catch beside them, are loaded twice, or are filed under another year.
with places as (
    select
        stock,
        year,
        grouping(site, stat_week, gear, source) as divided_by,
        coalesce(site, 'week ' || stat_week, 'the gear ' || gear, 'the ' || source) as place,
        bool_or(not is_marked) as has_catch,
        coalesce(sum(n_fish) filter (where is_marked), 0) as recaptured,
        sum(n_fish) as inspected
    from {{ ref('int_inspected') }}
    anti join {{ ref('int_uncounted_strata') }} using (stock, year, recovery_stratum)
    group by grouping sets ((stock, year, site), (stock, year, stat_week), (stock, year, gear), (stock, year, source))
),

sized as (
    select
        *,
        max(recaptured) filter (where not has_catch and place is not null)
            over (partition by stock, year, divided_by) as largest_catchless
    from places
),

-- A place where few fish were seen may hold only marked ones by chance, but then others hold only unmarked ones.
divisions as (
    select
        stock,
        year,
        list(place order by place) filter (where not has_catch and place is not null) as places,
        sum(recaptured) filter (where not has_catch and place is not null) as n_alone,
        coalesce(sum(inspected) filter (where recaptured = 0 and inspected <= largest_catchless), 0) as n_opposite,
        n_alone / nullif(n_alone + n_opposite, 0) as share,
        sum(recaptured) / nullif(sum(inspected), 0) as usual
    from sized
    group by stock, year, divided_by
    having
        n_alone > 0.05 * sum(recaptured)
        and sum(if(has_catch and place is not null, recaptured, 0)) > sum(recaptured) / 2
        and sum(if(place is null, inspected, 0)) < 0.05 * sum(inspected)
),

-- Chernoff's bound on the chance of so many marked fish.
catchless as (
    select
        stock,
        year,
        arg_max(places, (n_alone, places)) as places
    from divisions
    where share > usual and (usual / share) ** n_alone * ((1 - usual) / greatest(1 - share, 1e-9)) ** n_opposite < 1e-4
    group by all
),

samples as (
    select
        stock,
        year,
        sum(n_fish) filter (where is_marked) as n_recaptures,
        bool_or(not is_marked) as has_catch,
        {% for name, condition in {
            'listed': 'tag is not null',
            'tallied': 'tag is null and n_fish > 1 and coalesce(tag_status, batch_mark) is null',
        }.items() %}
            sum(n_fish) filter (where is_marked and {{ condition }}) as n_{{ name }},
            list(distinct site) filter (where is_marked and site is not null and {{ condition }}) as {{ name }}_sites,
        {% endfor %}
    from {{ ref('int_study_fish') }}
    where kind = 'inspections'
    group by all
),

-- In a year with no marks, the tags that were seen alone, or before the winter was out.
orphans as materialized (
    select
        stock,
        year as filed_year,
        {{ tag_key('tag') }} as tag_key,
        has_catch
    from {{ ref('int_study_fish') }}
    inner join samples using (stock, year)
    anti join {{ ref('int_released') }} using (stock, year)
    where kind = 'inspections' and tag is not null and (not has_catch or month(date) <= 4)
),

misfiled as (
    select
        stock,
        released.year,
        count(distinct tag_key) as n_misfiled,
        mode(filed_year order by filed_year) as filed_year
    from orphans
    inner join (
        select stock, year, {{ tag_key('tag') }} as tag_key from {{ ref('int_released') }}
        semi join orphans using (stock)
    ) as released using (stock, tag_key)
    where not has_catch or filed_year = released.year + 1
    group by all
)

select
    stock,
    year,
    [
        {
            'level': 'warning',
            'code': 'recaptures_without_catch',
            'text': 'The inspections of ' || {{ some_names('places') }} || ' have recaptures and no unmarked fish, so '
            || 'the estimate may be too low. Load those fish, as 0 if there were none, or remove tags that were '
            || 'only handed in.'
        },
        {
            'level': 'warning',
            'code': 'repeated_recaptures',
            'text': case
                when
                    n_listed >= 5 and n_tallied between 0.9 * n_listed and 1.25 * n_listed
                    and coalesce(list_has_any(listed_sites, tallied_sites), true)
                    then format(
                        '{:.0f} recaptures are listed by tag, and {:.0f} more are in tallies. If they are the same '
                        || 'fish, the estimate is too low: remove the tallies. If not, give those a tag_status.',
                        n_listed, n_tallied
                    )
            end
        },
        {
            'level': if(n_misfiled > 0.05 * coalesce(n_recaptures, 0), 'warning', 'note'),
            'code': 'recaptures_in_other_year',
            'text': format(
                'Tags of this year ({}) were inspected in {}, which has no releases, and are not counted. Correct '
                || 'the dates; for a run that crosses New Year, give all its rows one year in a year column.',
                n_misfiled, filed_year
            )
        }
    ] as caveats
from samples
left join catchless using (stock, year)
full join misfiled using (stock, year)

-- The lengths of tagged fish and their days until recapture, tallied by whether they had a radio tag.
with radio_tags as (
    select
        stock,
        year,
        list({{ tag_key('tag') }}) as tags
    from {{ ref('int_radio_fish') }}
    group by all
),

tagged as (
    select
        fish.stock,
        fish.year,
        fish.kind,
        {{ tag_key('fish.tag') }} as tag,
        fish.date,
        fish.sex,
        coalesce(fish.length_mef_mm, fish.length_mm) as length_mm,
        list_contains(radio_tags.tags, {{ tag_key('fish.tag') }}) as has_radio
    from {{ ref('int_fish') }} as fish
    inner join radio_tags using (stock, year)
    where fish.kind in ('releases', 'inspections') and fish.tag is not null
),

released as (
    select * from tagged
    where kind = 'releases'
    qualify row_number() over (partition by stock, year, tag order by date, length_mm, sex) = 1
),

measures as (
    select
        stock,
        year,
        unnest(['length', case sex when 'F' then 'length_female' when 'M' then 'length_male' end]) as test,
        has_radio,
        length_mm as value,
        tag
    from released
    union all
    select
        stock,
        year,
        'days_to_recapture' as test,
        released.has_radio,
        min(seen.date - released.date) as value,
        tag
    from released
    inner join tagged as seen using (stock, year, tag)
    where seen.kind = 'inspections' and seen.date >= released.date
    group by all
),

tallies as (
    select
        stock,
        year,
        test,
        has_radio,
        cast(value as double) as value,
        count(*) as n_fish
    from measures
    where value is not null
    group by all
)

-- A test with no fish keeps a row, so that it gets a reason.
select
    stock,
    year,
    test,
    has_radio,
    value,
    n_fish
from radio_tags
cross join (values ('length'), ('length_female'), ('length_male'), ('days_to_recapture')) as tests (test)
left join tallies using (stock, year, test)

-- A taxon that a tow does not list counts as zero. That is doubtful if nearly all the year's tows
-- have it, and another tow of the same day counted many.
with listed as (
    select
        stock,
        year,
        date,
        taxon,
        count(distinct (site, tow)) as n_listing,
        min(count) as fewest
    from {{ ref('stg_zooplankton') }}
    group by all
),

days as (
    select
        stock,
        year,
        date,
        count(distinct (site, tow)) as n_tows,
        sum(n_tows) over (partition by stock, year) as n_years_tows
    from {{ ref('stg_zooplankton') }}
    group by stock, year, date
),

absent as (
    select * from listed
    inner join days using (stock, year, date)
    qualify
        n_listing < n_tows and fewest >= 30
        and sum(n_listing) over (partition by stock, year, taxon) >= 0.8 * n_years_tows
),

doubts as (
    select
        stock,
        year,
        [{
            'level': 'warning',
            'code': 'absent_taxon',
            'text': format(
                'A tow lacks {}, which nearly all have, and counts as having none. Load the row, or a count of 0.',
                {{ each_once("taxon || ' on ' || date", ', ') }}
            )
        }] as caveats
    from absent
    group by stock, year
)

{{ caveat_rows('doubts', 'limnology') }}

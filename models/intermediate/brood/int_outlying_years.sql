{{ config(materialized='view') }}

-- One row an escapement or a run that a thirtyfold gap parts from most of its stock's. That is more often
-- a season that was not counted, or a slip of units, than fish. A cycle's lines may truly be so far apart.
with figures as (
    select
        stock,
        year,
        unnest(['escapement', 'run']) as subject,
        unnest([if(is_escapement_minimum, null, escapement), if(is_minimum, null, run)]) as fish
    from {{ ref('int_total_run') }}
),

steps as (
    select
        *,
        count(*) over (partition by stock, subject) as n_years,
        year % if(n_years < 8, 2, 4) as line,
        -- The five fish keep a stream that sometimes has none from having gaps.
        (fish + 5) / lag(fish + 5) over (partition by stock, subject order by fish, year) > 30 as is_gap
    from figures
    where fish >= 0
),

tiers as (
    select
        *,
        sum(if(is_gap, 1, 0)) over (partition by stock, subject order by fish, year) as tier
    from steps
    where n_years >= 5
),

main_tiers as (
    select
        stock,
        subject,
        tier as main_tier,
        median(fish) as usual,
        list(distinct line) as lines
    from tiers
    group by stock, subject, tier
    qualify row_number() over (partition by stock, subject order by count(*) desc, tier desc) = 1
)

select
    stock,
    year,
    subject,
    [{
        'level': if((years.settings ->> 'reason') is distinct from (stocks.settings ->> 'reason'), 'note', 'warning'),
        'code': 'outlying_year',
        'text': format(
            'The {} of {:,.0f} is far from that of most years, about {:,.0f}. {}{}', subject, fish, usual,
            if(fish = 0, 'If no count was made, leave it blank.', 'Check the digits and units of what was loaded.'),
            if(subject = 'escapement', ' If it is right, pin the year''s method.', '')
        )
    }] as caveats
from tiers
inner join main_tiers using (stock, subject)
inner join {{ ref('int_stock_years') }} as years using (stock, year)
inner join {{ ref('int_stocks') }} as stocks using (stock)
where tier != main_tier and line in lines
-- An escapement's warning reaches its run.
qualify row_number() over (partition by stock, year order by subject) = 1

{{ config(materialized='view') }}

-- The caveats of each year's harvest or escapement that takes the ages of another source.
with runs as (
    select
        stock,
        year,
        sum(total) as run
    from {{ ref('int_source_totals') }}
    where source in ('escapement', 'harvest')
    group by all
),

borrowers as (
    select
        stock,
        year,
        borrower,
        sum(n_fish) / nullif(any_value(run), 0) as share,
        {{ each_once(source_name('ages_from'), ' and the ') }} as lenders,
        bool_or(ages_from != 'harvest') as takes_river_ages
    from {{ ref('int_harvest_loans') }}
    inner join runs using (stock, year)
    where basis = 'age' and is_borrowed and n_fish > 0
    group by all
),

-- Borrowed ages are in doubt where the fishery's own, in other years, plainly differed from the spawners'.
biases as (
    select
        stock,
        year,
        borrower,
        max(difference) as difference
    from borrowers
    inner join {{ ref('int_fishery_age_differences') }} using (stock)
    where
        takes_river_ages
        and fishery_key in ('all', {{ name_key('borrower') }})
        and difference * share > {{ negligible_share() }}
    group by all
)

select
    stock,
    year,
    [{
        'level': if(difference is null, 'note', 'warning'),
        'code': 'borrowed_ages',
        'text': format(
            'The harvest{} has no sample of its own, and takes the ages of the {}. It is {:.0f}% of the run.{}',
            coalesce(' of ' || {{ each_once("nullif(borrower, 'all')", ', ') }}, ''),
            min(lenders), 100 * sum(share),
            coalesce(format(
                ' In years when both were sampled, their shares of one age differed by {:.0f} points: '
                || 'load its samples.', 100 * difference
            ), '')
        )
    }] as caveats
from borrowers
left join biases using (stock, year, borrower)
group by stock, year, difference

union all

select distinct
    stock,
    year,
    [{
        'level': 'note',
        'code': 'borrowed_ages',
        'text': 'The escapement has no sample of its own, and takes the ages of the inriver run'
        || if(method = 'inriver_less_harvest', ' less its harvest.', '.')
    }] as caveats
from {{ ref('int_composition') }}
where breakdown = 'age' and source = 'escapement' and contains(ages_from, 'inriver')

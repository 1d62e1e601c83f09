-- Every released fish is a mark, censored, or of another stock, in exactly one study or in no class.
with released as (
    select
        stock,
        year,
        sum(n_fish) as n_fish
    from {{ ref('int_study_fish') }}
    where kind = 'releases'
    group by all
),

studied as (
    select
        stock,
        year,
        sum(n_fish + coalesce(n_censored, 0) + coalesce(n_other_stocks, 0)) as n_fish
    from {{ ref('int_study_cells') }}
    where sample = 'marked'
    group by all
)

select
    stock,
    year
from released
left join studied using (stock, year)
where abs(released.n_fish - coalesce(studied.n_fish, 0)) > 0.01 + 1e-6 * released.n_fish

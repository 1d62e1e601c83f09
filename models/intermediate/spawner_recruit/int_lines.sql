-- One row a stock. Fish that all return at one age form lines that never mix, such as odd and even
-- pink salmon. `cycle` is that age where the lines are kept apart, and 1 for any other stock.
-- Samples that are all of age 2 are proof enough; at an older age the lines must also differ.
with sampled as (
    select
        stock,
        total_age as sampled_age,
        sum(returns) >= 0.95 * sum(sum(returns)) over (partition by stock) as is_only_age
    from {{ ref('int_returns') }}
    where returns > 0
    group by stock, total_age
    qualify row_number() over (partition by stock order by sum(returns) desc, total_age asc) = 1
),

candidates as (
    select
        stock,
        {{ setting('ages[0]', 'integer') }} as youngest,
        {{ setting('ages[1]', 'integer') }} as oldest,
        {{ setting('spawner_recruit.pool_lines', 'boolean') }} as pools_lines,
        case when youngest = oldest then oldest when is_only_age then sampled_age end as only_age,
        -- With no ages at all, the stock may yet be pink salmon.
        if(sampled_age is null and youngest is null, 2, only_age) as tested_cycle
    from {{ ref('int_stocks') }}
    left join sampled using (stock)
),

series as (
    select
        stock,
        year,
        concat_ws(' ', method, size_basis) as series,
        run as fish
    from {{ ref('int_total_run') }}
    where not is_minimum
    union all
    select
        stock,
        year,
        concat_ws(' ', method, size_class) as series,
        count as fish
    from {{ ref('int_season_counts') }}
    where is_complete and not is_census
),

lines as (
    select
        stock,
        series,
        count(*) as n,
        avg(ln(fish + 1)) as level,
        var_pop(ln(fish + 1)) * n as squares
    from series
    inner join candidates using (stock)
    where tested_cycle > 1 and fish >= 0
    group by stock, series, year % tested_cycle
    having n >= 3
),

-- Lines differ if one is three times another, and five standard errors from it.
differences as (
    select
        stock,
        exp(max(level) - min(level)) as ratio
    from lines
    group by stock, series
    having
        ratio >= 3
        and ln(ratio) > 5 * sqrt(sum(squares) / sum(n - 1) * (1 / arg_max(n, level) + 1 / arg_min(n, level)))
)

select
    stock,
    case
        when pools_lines then 1
        when only_age = 2 or youngest = oldest or ratio is not null then coalesce(only_age, 1)
        else 1
    end as cycle,
    [
        {
            'level': 'warning',
            'code': 'lines_differ',
            'text': case when cycle = 1 and ratio is not null then format(
                '{} differ {:,.0f}-fold, and are taken as one series. {}',
                if(tested_cycle = 2, 'Odd and even years', 'The ' || tested_cycle || ' lines'),
                ratio,
                if(
                    only_age is null,
                    'If these are pink salmon, set ages: [2, 2] to keep the lines apart.',
                    'Remove spawner_recruit.pool_lines to keep them apart.'
                )
            ) end
        }
    ] as caveats
from candidates
left join (select stock, max(ratio) as ratio from differences group by stock) as widest using (stock)

-- Spawners beside their recruits, with a caveat wherever a row is not like the stock's others.
with broods as (
    select
        stock,
        brood_year,
        spawners.* exclude (stock, brood_year, size_basis, is_minimum, caveats),
        coalesce(spawners.is_minimum, false) as are_spawners_minimum,
        recruits.* exclude (stock, brood_year, size_classes, size_basis, caveats),
        recruits.size_classes as recruits_size_classes,
        case when spawners.spawners is not null then spawners.size_basis end as spawner_basis,
        case when recruits.recruits is not null then recruits.size_basis end as recruit_basis,
        list_concat(spawners.caveats, recruits.caveats) as own_caveats
    from {{ ref('int_recruits') }} as recruits
    left join {{ ref('int_spawners') }} as spawners using (stock, brood_year)
),

stocks as (
    select
        stock,
        count(distinct spawner_basis) > 1 as spawners_differ,
        count(distinct recruit_basis) > 1 as recruits_differ,
        bool_or(includes_harvest is not false and recruits is not null) as has_harvest
    from broods
    group by stock
),

minimum_runs as (
    select
        stock,
        brood_year,
        string_agg(cast(brood_year + total_age as varchar), ', ' order by total_age) as minimum_years
    from {{ ref('int_brood_returns') }} as returns
    left join {{ ref('int_needed_ages') }} as needed using (stock, total_age)
    where returns.is_minimum and (needed.stock is not null or returns.returns > 0)
    group by all
),

jacks as (
    select
        stock,
        not {{ setting('brood.jacks_are_recruits', 'boolean') }} as are_not_recruits,
        not {{ setting('brood.jacks_are_spawners', 'boolean') }} as are_not_spawners,
        stock in (select stock from {{ ref('int_jack_ages') }}) as are_known
    from {{ ref('int_stocks') }}
)

select
    stock,
    brood_year,
    spawners,
    spawners_se,
    size_classes,
    {% for age in range(2, 9) %}
        age_{{ age }},
    {% endfor %}
    other_ages,
    recruits,
    {{ known_se() }} as recruits_se,
    {{ se_caveat() }},
    recruits / nullif(spawners, 0) as recruits_per_spawner,
    reason is null as is_complete,
    includes_harvest,
    recruits_size_classes,
    is_filled,
    are_spawners_minimum or minimum_years is not null as is_minimum,
    reason,
    list_concat(own_caveats, [
        {
            'level': 'note', 'code': 'spawners_of_other_sizes',
            'text': case when spawners_differ and spawner_basis != 'all'
                then 'Spawners are ' || size_classes || ' fish only, unlike those of other years.'
            end
        },
        {
            'level': 'note', 'code': 'recruits_of_other_sizes',
            'text': case when recruits_differ and recruit_basis != 'all'
                then 'Recruits are ' || recruits_size_classes || ' fish only, unlike those of other broods.'
            end
        },
        {
            'level': 'note', 'code': 'slight_size_class',
            'text': case when recruits is not null and contains(recruits_size_classes, ';')
                then 'Some of its years lack a size class that holds under 5% of the fish.'
            end
        },
        {
            'level': 'note', 'code': 'recruits_without_harvest',
            'text': case when recruits is not null and has_harvest and not includes_harvest
                then 'Recruits leave out harvest, unlike those of other broods.'
            end
        },
        {
            'level': 'warning', 'code': 'jacks_not_taken_out',
            'text': case
                when jacks.are_not_recruits and is_total_alone then 'Jacks cannot be taken out of a loaded total.'
                when
                    ((jacks.are_not_recruits and recruits is not null) or (jacks.are_not_spawners and spawners > 0))
                    and not jacks.are_known
                    then 'No age was found to be a jack''s: name them in brood.jack_ages.'
            end
        }
    ]) as caveats,
    nullif(concat_ws(
        ' ',
        case when are_spawners_minimum then 'Spawners are only a minimum.' end,
        'Returns in ' || minimum_years || ' are only a minimum.',
        {{ caveat_text() }}
    ), '') as note
from broods
inner join stocks using (stock)
inner join jacks using (stock)
left join minimum_runs using (stock, brood_year)

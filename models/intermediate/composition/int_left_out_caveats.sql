{{ config(materialized='view') }}

-- The caveats of each sample for the fish that it leaves out. They matter if, beyond chance, they would
-- have moved an age by 5 points, or if they have no age and would have moved a sex or a size by 10.
with fish as (
    select
        designs.design_id,
        tallies.*,
        if(by_size, tallies.part, 'all') as weighted_part,
        case
            when by_size and tallies.part is null then if(is_sized, 'of another size', 'unsized')
            when by_site and tallies.site_key is null then 'unsited'
            when not pools.is_used then if(tallies.stat_week is null, 'undated', 'out of season')
        end as left_out
    from {{ ref('int_sample_tallies') }} as tallies
    inner join {{ ref('int_sample_designs') }} as designs using ({{ sample_key() }})
    left join {{ ref('int_judged_pools') }} as pools
        on
            designs.design_id = pools.design_id
            and if(by_size, tallies.part, 'all') = pools.part
            and if(by_site, tallies.site_key, '') = pools.site_key
            and coalesce(tallies.stat_week, 0) = pools.week_key
    where is_best
),

traits as (
    select
        design_id,
        'age' as trait,
        'all' as weighted_part,
        age as label,
        n_fish,
        left_out is null as is_kept
    from fish
    where is_telling and coalesce(left_out not in ('of another size', 'out of season'), true)
    {% for trait, label in [('sex', 'sex'), ('size', "nullif(size_class, 'unknown')")] %}
        union all
        select
            design_id,
            '{{ trait }}' as trait,
            weighted_part,
            {{ label }} as label,
            n_fish,
            is_telling as is_kept
        from fish
        where left_out is null and {{ label }} is not null
    {% endfor %}
),

shares as (
    select
        design_id,
        trait,
        sum(n_fish) as n_all,
        sum(if(is_kept, n_fish, 0)) as n_kept,
        sum(n_all) over one_trait as all_fish,
        nullif(sum(n_kept) over one_trait, 0) as kept_fish,
        n_all / all_fish as p,
        (p - n_kept / kept_fish) ** 2
        > greatest(if(trait = 'age', 0.05, 0.1) ** 2, 12 * p * (1 - p) * (1 / kept_fish - 1 / all_fish)) as is_moved
    from traits
    group by design_id, trait, weighted_part, label
    window one_trait as (partition by design_id, trait, weighted_part)
),

moved as (
    select
        design_id,
        bool_or(trait = 'age') as moves_ages,
        {{ each_once("nullif(trait, 'age')", ' and ') }} as unlike_traits
    from shares
    where is_moved
    group by all
)

select
    design_id,
    [
        {% for name, fish in [
            ('undated', 'undated fish'),
            ('unsized', 'fish of unknown size or sex'),
            ('unsited', 'fish from no counted site')
        ] %}
            {
                'level': if(moves_ages, 'warning', 'note'),
                'code': '{{ name }}_samples',
                'text': format(
                    '{:g} {{ fish }} are left out.', sum(n_fish) filter (where is_telling and left_out = '{{ name }}')
                ) || if(moves_ages, ' Their ages differ from the rest: fill in what they lack.', '')
            },
        {% endfor %}
        {
            'level': 'note',
            'code': 'unused_rows',
            'text': format(
                '{:g} fish are left out, since they are dated weeks from any that passed.',
                sum(n_fish) filter (where is_telling and left_out = 'out of season')
            )
        },
        {
            'level': 'warning',
            'code': 'unaged_samples',
            'text': format(
                '{:g} sampled fish have no age, and differ from the aged in {}, so their ages may too. '
                || 'Load their ages, or the total by size class, or proportions that allow for them.',
                sum(n_fish) filter (where not is_telling), unlike_traits
            )
        }
    ] as caveats
from fish
left join moved using (design_id)
group by design_id, moves_ages, unlike_traits

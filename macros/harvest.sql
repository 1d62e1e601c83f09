{#
    The rows of `relation`, which have `harvest`, `is_fished`, `n_fish`, `min_sample` and `is_sampled`,
    divided by `label` inside each group `within`. A group is divided if most of its harvest and most
    of its fish have the label, and the two agree on it, so that stray rows decide nothing.
    Adds `by_NAME` and `pool_NAME`, and keeps `is_sampled` only where the label has a sample.
#}
{% macro divided_by(relation, name, label, within, is_allowed='true') -%}
    select
        * exclude (has_sample, is_sampled),
        {% set group = 'over (partition by ' ~ within ~ ')' -%}
        coalesce(sum(n_fish) filter (where {{ label }} is not null) {{ group }} / sum(n_fish) {{ group }}, 0)
            as fish_with_{{ name }},
        coalesce(sum(harvest) filter (where {{ label }} is not null) {{ group }} / sum(harvest) {{ group }}, 0)
            as harvest_with_{{ name }},
        coalesce(
            {{ is_allowed }} and fish_with_{{ name }} > 0.5 and harvest_with_{{ name }} > 0.5
            and sum(n_fish) filter (where has_sample) {{ group }} >= 0.1 * sum(n_fish) {{ group }},
            false
        ) as by_{{ name }},
        case when by_{{ name }} then {{ label }} end as pool_{{ name }},
        is_sampled and (has_sample or not by_{{ name }}) as is_sampled
    from (
        select
            *,
            {{ label }} is not null and bool_or(is_fished) over labelled
            and sum(n_fish) over labelled >= min_sample as has_sample
        from {{ relation }}
        window labelled as (partition by {{ within }}, {{ label }})
    )
{%- endmacro %}

{# A fishery in a sentence: "the gillnet harvest", or "the harvest" where the file names none. #}
{% macro the_harvest(fishery='fishery') -%}
    concat_ws(' ', 'the', nullif(nullif({{ fishery }}, 'all'), 'unknown'), 'harvest')
{%- endmacro %}

{# A list of weeks or names in a sentence, each once: "week 28", or "weeks 28, 30". #}
{% macro listed(noun, values) -%}
    case
        when len(list_distinct({{ values }})) > 0
            then '{{ noun }}' || if(len(list_distinct({{ values }})) > 1, 's ', ' ')
                || array_to_string(list_sort(list_distinct({{ values }})), ', ')
    end
{%- endmacro %}

{# Whether two name keys could be spellings of one name. #}
{% macro are_alike(a, b) -%}
    (
        least(length({{ a }}), length({{ b }})) >= 3
        and (
            contains({{ a }}, {{ b }}) or contains({{ b }}, {{ a }})
            or damerau_levenshtein({{ a }}, {{ b }}) <= 1 + (length({{ a }}) > 7)::integer
        )
    )
{%- endmacro %}

{#
    Sums the strata of int_harvest_shares, or of a relation like it, `by` some columns and by pool.
    Strata that share a sample share its error, so their harvest is added before it is divided.
#}
{% macro shares_by_pool(relation, by) -%}
    select
        *,
        if(mixed_harvest = 0, 0, mixed_harvest * proportion) as harvest,
        if(mixed_harvest = 0, 0, {{ goodman_variance(
            'mixed_harvest', 'mixed_variance', 'proportion',
            sampled_share_variance('proportion', 'sample_size', 'pool_harvest')
        ) }}) as variance
    from (
        select
            {{ by }},
            pool,
            sampled_week,
            sample_size,
            pool_harvest,
            any_value(proportion) as proportion,
            {{ sum_if_known('mixed_harvest') }} as mixed_harvest,
            sum(mixed_variance) as mixed_variance
        from {{ relation }}
        group by all
    )
{%- endmacro %}

{# The stocks that have a run of their own. Harvest under any other name is only a mixture's. #}
{% macro rivers() -%}
    select stock from {{ ref('stg_slices') }}
    where kind in ('estimates', 'releases')
    union
    select stock from {{ ref('stg_counts') }}
    where method not in ('fish_wheel', 'test_net')
{%- endmacro %}

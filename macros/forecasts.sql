{#
    Join what came back, `actual`, and what came back the time before on its line, to the rows of `forecasts`.
    Only a figure on the forecast's own footing counts.
#}
{% macro join_actuals(relation, value, keys=[]) -%}
    {%- set keys = (['stock', 'target', 'size_basis'] + keys) | join(', ') -%}
    left join (select {{ keys }}, year, {{ value }} as actual from {{ relation }}) as actuals
        using ({{ keys }}, year)
    left join (
        select {{ keys }}, year + cycle as year, {{ value }} as previous_actual
        from {{ relation }} inner join {{ ref('int_lines') }} using (stock)
    ) as previous using ({{ keys }}, year)
{%- endmacro %}

{#
    Score each of the `rivals` within each `contest`, both lists of columns. A rival is scored over
    all its years. Those with three or more are ranked over the years that they all have, if three
    are left, since a model that sat out the hard years would otherwise win.
#}
{% macro score_forecasts(relation, contest, rivals) -%}
    {%- set contest, rivals = contest | join(', '), rivals | join(', ') -%}
    {%- set scores = ['mape', 'rmse', 'mase'] -%}
    with errors as (
        select
            *,
            abs(forecast - actual) as miss,
            abs(previous_actual - actual) as naive_miss,
            count(*) over (partition by {{ contest }}, {{ rivals }}) >= 3 as is_ranked
        from {{ relation }}
        where forecast is not null and actual is not null
    ),

    compared as (
        select
            *,
            is_ranked and count(*) filter (where is_ranked) over (partition by {{ contest }}, year)
            = count(distinct row({{ rivals }})) filter (where is_ranked) over (partition by {{ contest }})
                as is_common
        from errors
    ),

    scored as (
        select
            {{ contest }},
            {{ rivals }},
            {% for prefix, years in [('', 'true'), ('common_', 'is_common')] %}
                cast(count(*) filter (where {{ years }}) as integer) as n_{{ prefix }}years,
                100 * avg(miss / actual) filter (where {{ years }} and actual >= 0.5) as {{ prefix }}mape,
                sqrt(avg(miss ** 2) filter (where {{ years }})) as {{ prefix }}rmse,
                sum(miss) filter (where {{ years }} and naive_miss is not null)
                / nullif(sum(naive_miss) filter (where {{ years }}), 0) as {{ prefix }}mase,
            {% endfor %}
        from compared
        group by all
    )

    select
        *,
        {% for score in scores %}
            case when n_common_years >= 3 and common_{{ score }} is not null then cast(
                rank() over (partition by {{ contest }} order by common_{{ score }} nulls last) as integer
            ) end as {{ score }}_rank,
        {% endfor %}
    from scored
{%- endmacro %}

{# Whether a season's fish are in. One that may be under way is not, while over a tenth are projected. #}
{% macro has_returned(fish) -%}
    coalesce(projected <= 0.1 * {{ fish }}, true)
{%- endmacro %}

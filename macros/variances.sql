{# Variance of the product of two independent estimates (Goodman 1960). Never below zero. #}
{% macro goodman_variance(x, var_x, y, var_y) -%}
    {{ at_least_zero('(' ~ x ~ ') ** 2 * (' ~ var_y ~ ') + (' ~ y ~ ') ** 2 * (' ~ var_x ~ ') - (' ~ var_x ~ ') * (' ~ var_y ~ ')') }}
{%- endmacro %}

{# Variance of a proportion from a sample of n. One fish gives none. #}
{% macro proportion_variance(p, n) -%}
    case when {{ n }} > 1 then {{ at_least_zero('(' ~ p ~ ') * (1 - (' ~ p ~ '))') }} / ({{ n }} - 1) end
{%- endmacro %}

{# A sum that is unknown if any term is. Plain sum() would skip the term. #}
{% macro sum_if_known(term) -%}
    case when count({{ term }}) = count(*) then sum({{ term }}) end
{%- endmacro %}

{# Plain greatest() would turn an unknown into zero. #}
{% macro at_least_zero(value) -%}
    case when {{ value }} < 0 then 0 else {{ value }} end
{%- endmacro %}

{# One end of a normal 95% interval: sign is '-' or '+'. #}
{% macro normal_limit(estimate, se, sign) -%}
    {{ at_least_zero(estimate ~ ' ' ~ sign ~ ' 1.959964 * ' ~ se) }}
{%- endmacro %}

{#
    The finite-population correction: the share of a stratum that was not sampled. A sample larger
    than its stratum shows that the count is short, and gets no correction.
#}
{% macro unsampled_share(sample_size, n_fish) -%}
    if({{ sample_size }} > {{ n_fish }} + 1e-6, 1, greatest(1 - {{ sample_size }} / nullif({{ n_fish }}, 0), 0))
{%- endmacro %}

{# Variance of a proportion from a sample of a known number of fish. #}
{% macro sampled_share_variance(p, sample_size, n_fish) -%}
    {{ proportion_variance(p, sample_size) }} * {{ unsampled_share(sample_size, n_fish) }}
{%- endmacro %}

{#
    One end of a proportion's 95% interval: sign is '-' or '+'. It is normal on the logit scale, since the
    error of a small share is skewed.
#}
{% macro proportion_limit(p, se, sign) -%}
    case
        when {{ p }} between 1e-9 and 1 - 1e-9
            then (1 + tanh((ln({{ p }} / (1 - {{ p }})) {{ sign }} 1.959964 * {{ se }} / ({{ p }} * (1 - {{ p }}))) / 2)) / 2
        when {{ se }} is not null then least(greatest({{ p }} {{ sign }} 1.959964 * {{ se }}, 0), 1)
    end
{%- endmacro %}

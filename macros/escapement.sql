{#
    A year's escapement is the first that exists of: the pinned method, a loaded estimate, a census,
    mark-recapture, an expanded index, a census that is only a minimum. Each size class chooses for
    itself. A figure for all sizes stands alone, and is used unless a figure for one class comes
    earlier in that order.
#}
{% macro choose_escapement(figures) -%}
    with bases as (
        select * from (
            values
            ('estimate', 1, 'A loaded estimate comes first.'),
            ('census', 2, 'A census, with no loaded estimate before it.'),
            ('mark_recapture', 3, 'Mark-recapture, with no loaded estimate or full census before it.'),
            ('expansion', 4, 'An expanded index, with nothing more direct to be had.')
        ) as bases (basis, place_in_order, why)
    ),

    candidates as (
        select
            figures.*,
            bases.why,
            {{ setting('method') }} as pin,
            {{ setting('reason') }} as pin_reason,
            {{ is_pinned('pin', 'method') }} or coalesce(pin = basis and is_default, false) as is_pinned,
            escapement is not null and (is_default or is_pinned) as is_eligible,
            case when is_eligible then if(is_pinned, 0, if(is_minimum, 5, place_in_order)) end as preference
        from {{ figures }} as figures
        inner join bases using (basis)
        inner join {{ ref('int_stock_years') }} using (stock, year)
    ),

    ranked as (
        select
            *,
            coalesce(
                min(preference) filter (where size_class = 'all') over stock_year
                = min(preference) over stock_year,
                false
            ) as is_year_whole,
            min(preference) over stock_year = 0 as is_year_pinned,
            count(*) over (partition by stock, year, size_class, preference) as n_equals,
            row_number() over (
                partition by stock, year, size_class
                order by preference, se / nullif(escapement, 0), method, basis
            ) as place
        from candidates
        window stock_year as (partition by stock, year)
    )

    select
        stock,
        year,
        size_class,
        basis,
        method,
        escapement,
        se,
        ci_lower,
        ci_upper,
        is_minimum,
        is_eligible and place = 1 and (size_class = 'all') = is_year_whole as is_selected,
        concat_ws(
            ' ',
            case
                when is_selected and is_pinned then {{ pinned_because('pin_reason') }}
                when is_selected then why
                when is_eligible then 'Another figure comes first.'
                when escapement is not null then 'It is used only if pinned.'
            end,
            case
                when is_selected and n_equals > 1
                    then 'Of ' || n_equals || ' such figures it is the most precise, or else the first '
                        || 'by name: pin a method to choose.'
            end,
            case
                when is_selected and not is_year_pinned
                    then 'The pinned method, ' || pin || ', gives no figure for this year.'
            end,
            note
        ) as reason
    from ranked
{%- endmacro %}

{# Whether a pin names a method. A pin of darroch also takes the fit to pooled strata. #}
{% macro is_pinned(pin, method) -%}
    coalesce({{ method }} in ({{ pin }}, {{ pin }} || '_pooled'), false)
{%- endmacro %}

{# A pin's reason as a sentence, since others follow it. #}
{% macro pinned_because(reason) -%}
    'Pinned in the settings: ' || regexp_replace(trim({{ reason }}), '([^.!?])$', '\1.')
{%- endmacro %}

{# A lower limit raised to the fish that were seen, but never above its estimate. #}
{% macro at_least_seen(ci_lower, seen, estimate) -%}
    case
        when {{ ci_lower }} is not null
            then greatest({{ ci_lower }}, least(coalesce({{ seen }}, 0), {{ estimate }}))
    end
{%- endmacro %}

{# Half the width of a normal 95% interval, over its estimate. #}
{% macro relative_precision(estimate, se) -%}
    1.959964 * {{ se }} / nullif({{ estimate }}, 0)
{%- endmacro %}

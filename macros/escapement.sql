{#
    A year's escapement is the first that exists of: the pinned method, a loaded estimate, a census,
    mark-recapture, an expanded index, the greatest figure that is only a minimum. Each size class chooses
    for itself. A figure for all sizes stands alone, and is used unless a figure for one class comes
    earlier in that order.

    A figure is short if it is under the fish that were seen, by more than its basis tolerates. It is then
    only a minimum, unless it was pinned or loaded.
#}
{% macro choose_escapement(figures) -%}
    with bases (basis, place_in_order, tolerance, why) as (
        values
        ('estimate', 1, 0.05, 'A loaded estimate comes first.'),
        ('census', 2, 0.1, 'A census, with no loaded estimate before it.'),
        ('mark_recapture', 3, 0, 'Mark-recapture, with no loaded estimate or full census before it.'),
        ('expansion', 4, 0, 'An expanded index, with nothing more direct to be had.')
    ),

    gathered as (
        select
            figures.*,
            bases.* exclude (basis),
            {{ setting('method') }} as pin,
            {{ setting('reason') }} as pin_reason,
            {{ is_pinned('pin', 'method') }} or coalesce(pin = basis and is_default, false) as is_pinned,
            -- The classes of one study may each have their own method.
            if(basis = 'mark_recapture' and is_default, basis, method) as series,
            coalesce(whole.classes, ['all']) as whole_classes
        from {{ figures }} as figures
        inner join bases using (basis)
        inner join {{ ref('int_stock_years') }} using (stock, year)
        left join ({{ classes_of_all_sizes() }}) as whole using (stock, year)
    ),

    summed as (
        select
            *,
            case
                when
                    size_class != 'all'
                    and list_has_all(list(size_class) filter (where escapement is not null) over study, whole_classes)
                    then sum(escapement) filter (where size_class != 'all') over study
            end as sum_of_classes
        from gathered
        window study as (partition by stock, year, basis, series)
    ),

    candidates as (
        select
            summed.*,
            own.n_seen,
            own.n_inspected,
            case
                when escapement < (1 - tolerance) * own.n_seen - 0.5
                    then { 'figure': escapement, 'seen': own.n_seen, 'seen_by': own.seen_by, 'class': summed.size_class }
                when sum_of_classes < (1 - tolerance) * every.n_seen - 0.5
                    then { 'figure': sum_of_classes, 'seen': every.n_seen, 'seen_by': every.seen_by, 'class': 'all' }
            end as shortfall,
            is_minimum or (shortfall is not null and not is_pinned and basis != 'estimate') as is_floor,
            escapement is not null and (is_default or is_pinned) as is_eligible,
            case when is_eligible then if(is_pinned, 0, if(is_floor, 5, place_in_order)) end as preference
        from summed
        left join {{ ref('int_fish_seen') }} as own using (stock, year, size_class)
        left join {{ ref('int_fish_seen') }} as every
            on summed.stock = every.stock and summed.year = every.year and every.size_class = 'all'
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
                order by
                    preference,
                    if(is_floor, -escapement, 0),
                    shortfall is not null,
                    se / nullif(escapement, 0),
                    method,
                    basis
            ) as place,
            is_eligible and place = 1 and (size_class = 'all') = is_year_whole as is_first
        from candidates
        window stock_year as (partition by stock, year)
    )

    select
        * exclude (is_first),
        -- Unsized fish are the remainder of their own count, and of no other.
        is_first and bool_or(is_first and size_class != 'unknown') over (partition by stock, year, basis, series)
            as is_selected
    from ranked
{%- endmacro %}

{# The size classes that together hold every fish, in the stock-years whose classes reach down to 0. #}
{% macro classes_of_all_sizes() -%}
    select
        stock,
        year,
        list(size_class) as classes
    from {{ ref('int_size_classes') }}
    group by all
    having min(from_mm) = 0
{%- endmacro %}

{# Whether the settings take a stock-year's index to be of that stock. #}
{% macro is_expanded() -%}
    (
        {{ setting('expansion.enabled', 'boolean') }}
        and not list_contains({{ setting('expansion.exclude_years', 'integer[]') }}, year)
    )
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

{# A method as a sentence names it: `darroch_pooled` is "pooled Darroch". #}
{% macro method_in_words(method) -%}
    case
        when {{ method }} = 'mark_recapture' then 'mark-recapture'
        when {{ method }} = 'expansion' then 'expanded index'
        when {{ method }} = 'darroch_pooled' then 'pooled Darroch'
        when {{ method }} in ('chapman', 'darroch', 'petersen', 'schaefer', 'bayesian')
            then upper({{ method }}[1]) || {{ method }}[2:]
        else replace(replace({{ method }}, '_less_harvest', ' (less harvest)'), '_', ' ')
    end
{%- endmacro %}

{# "large, medium" as "large and medium". #}
{% macro in_words(names) -%}
    regexp_replace({{ names }}, ', ([^,]*)$', ' and \1')
{%- endmacro %}

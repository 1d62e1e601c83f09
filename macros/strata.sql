{# A stratum's label, with whole numbers written one way: 07 and 7.0 are both 7. #}
{% macro stratum_label(text) -%}
    regexp_replace({{ text }}, '^0*(\d+?)(\.0+)?$', '\1')
{%- endmacro %}

{# The place of a stratum in its study: by number, else by date, else by name (w2 before w10). #}
{% macro stratum_order(label, first_day) -%}
    cast(dense_rank() over (
        partition by stock, year
        order by
            try_cast({{ label }} as double),
            {{ first_day }},
            regexp_extract({{ label }}, '^\D*'),
            try_cast(regexp_extract({{ label }}, '\d+') as double),
            {{ label }}
    ) as integer)
{%- endmacro %}

{# What two spellings of one tag share. A spreadsheet drops leading zeros: 0123 is 123. #}
{% macro tag_key(tag) -%}
    ltrim(upper({{ tag }}), '0')
{%- endmacro %}

{# Whether the fish whose size or stock is known are enough to share out the rest by. #}
{% macro speaks_for(n_known, n_all) -%}
    coalesce({{ n_known }} > 0 and {{ n_known }} >= least(10, {{ n_all }} / 2), false)
{%- endmacro %}

{# The share of a group's fish that meet a condition. A blank tally weighs as one fish. #}
{% macro share_of_fish(condition) -%}
    (sum(if({{ condition }}, coalesce(n_fish, 1), 0)) / nullif(sum(coalesce(n_fish, 1)), 0))
{%- endmacro %}

{# The caveats of a list that are notes, or that are warnings. #}
{% macro at_level(caveats, level) -%}
    list_filter({{ caveats }}, lambda doubt: doubt['level'] = '{{ level }}')
{%- endmacro %}

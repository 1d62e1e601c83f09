{#
    Whether one stock's name may be a slip of the pen for another's: the same but for punctuation, or one
    letter out in a long word. Short words and numbers often tell like streams apart.
#}
{% macro is_slip(written, meant) -%}
    case
        when {{ name_key(written) }} = {{ name_key(meant) }} then {{ written }} != {{ meant }}
        when damerau_levenshtein({{ written }}, {{ meant }}) = 1 then list_has_all(
            regexp_extract_all({{ written }}, '[\pL\pN]+'),
            [
                word for word in regexp_extract_all({{ meant }}, '[\pL\pN]+')
                if length(word) < 5 or regexp_matches(word, '\pN')
            ]
        )
        else false
    end
{%- endmacro %}

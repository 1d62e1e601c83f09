"""Keep users' text from running as a formula when a spreadsheet opens a CSV file."""

import re

from escapement.database import literal

# Both patterns suit Python and DuckDB alike. A signed number is no formula, and stays as it is.
_FORMULA = r"^(\s*[=+@-]|[\t\r])"
_NUMBER = r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"


def inert(text: str) -> str:
    """Text with an apostrophe in front, if a spreadsheet would run it.

    >>> inert("=1+1"), inert("-12.5"), inert("bear")
    ("'=1+1", '-12.5', 'bear')
    """
    return f"'{text}" if re.match(_FORMULA, text) and not re.fullmatch(_NUMBER, text) else text


def inert_sql(column: str) -> str:
    """The same for a text column, in SQL."""
    return (
        f"if(regexp_matches({column}, {literal(_FORMULA)}) "
        f"and not regexp_full_match({column}, {literal(_NUMBER)}), '''' || {column}, {column})"
    )

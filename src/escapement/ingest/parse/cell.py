"""Parse one cell as its column's type, with no help from the rest of the file."""

from collections.abc import Callable
from typing import Any

from escapement.ingest.contract import Column
from escapement.ingest.parse.ages import parse_age
from escapement.ingest.parse.dates import date_parts
from escapement.ingest.parse.numbers import parse_number
from escapement.ingest.parse.values import parse_boolean, parse_code, parse_time


def parser_of(column: Column) -> Callable[[str], Any]:
    """A function from text to a value of the column, or to None."""
    spellings = column.spellings()
    if column.type == "boolean":
        return lambda text: parse_boolean(parse_code(text, spellings) or text)
    if column.type == "code" or column.codes:
        return lambda text: parse_code(text, spellings)
    parsers: dict[str, Callable[[str], Any]] = {
        "text": str,
        "label": str.lower,
        "integer": parse_number,
        "number": parse_number,
        "time": parse_time,
        "date": date_parts,
        "age": parse_age,
    }
    return parsers[column.type]


def readable(text: str, column: Column) -> bool:
    return parser_of(column)(text) is not None

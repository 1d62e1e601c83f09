"""Parse numbers, with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable
from typing import Literal

import polars as pl

from escapement.ingest.cells import distinct, per_value

Mark = Literal["point", "comma"]

_GROUPED = r"[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?:[ '\u2019]\d{3})+"
_NUMBER = re.compile(
    rf"[+-]?(?:(?:{_GROUPED}|\d+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d\d?\d?)?", re.I | re.A
)
_SWAP_MARKS = str.maketrans(".,", ",.")
_LARGEST = 1e15

# With M for a mark and O for the other: forms in which M can only be the decimal mark.
_SHOWS_DECIMAL = r"^[+-]?(\d*M(\d\d?|\d{4,})|(0|\d{4,})M\d+|\d+(O\d{3})+M\d+|\d+(O\d{3}){2,})%?$"
_OPEN_TO_BOTH = r"^[+-]?[1-9]\d{0,2}[.,]\d{3}$"


def parse_number(text: str, mark: Mark = "point") -> float | None:
    """A number, with or without thousands separators.

    >>> parse_number("16,000"), parse_number("1.234,5", "comma"), parse_number("12*")
    (16000.0, 1234.5, 12.0)
    """
    text = text.replace("\u2212", "-").rstrip("*\u2020\u2021 ")
    text = text.translate(_SWAP_MARKS) if mark == "comma" else text
    if not _NUMBER.fullmatch(text):
        return None
    number = float(re.sub(r"[, '\u2019]", "", text))
    return number if abs(number) < _LARGEST else None


def numbers_in(cells: pl.Series, mark: Mark, *, takes_percent: bool = False) -> pl.Series:
    """The numbers in a column, and null for other text."""

    def one(text: str) -> float | None:
        if not (takes_percent and text.endswith("%")):
            return parse_number(text, mark)
        percent = parse_number(text[:-1], mark)
        return None if percent is None else percent / 100

    def many(texts: pl.Series) -> pl.Series:
        plain = r"^-?[0-9]{1,15}" + (r"(\.[0-9]+)?$" if mark == "point" else "$")
        others = (~texts.str.contains(plain)).arg_true()
        parsed = pl.Series([one(text) for text in texts.gather(others)], dtype=pl.Float64)
        return texts.cast(pl.Float64, strict=False).scatter(others, parsed)

    return per_value(cells, many)


def shown_mark(columns: Iterable[pl.Series]) -> tuple[Mark | None, str | None]:
    """The decimal mark that most of the numbers show, and one number that either would change."""
    texts = pl.concat([pl.Series(dtype=pl.String), *map(distinct, columns)])
    point, comma = (
        texts.str.contains(_SHOWS_DECIMAL.replace("M", own).replace("O", other)).sum()
        for own, other in ((r"\.", ","), (",", r"\."))
    )
    open_to_both = texts.filter(texts.str.contains(_OPEN_TO_BOTH))
    # One slip, such as 1,20, must not turn a column of thousands into decimals.
    is_comma = comma > point and 3 * comma >= open_to_both.str.contains(",").sum()
    mark: Mark | None = "comma" if is_comma else "point" if point else None
    return mark, open_to_both[0] if len(open_to_both) else None

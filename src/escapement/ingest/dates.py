"""Parse dates, deciding the order of day and month from the whole column."""

import re
from collections.abc import Iterable
from datetime import date

_TIME = r"(?:[ T]\d\d?:\d\d.*)?"
_YEAR_FIRST = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)" + _TIME)
_YEAR_LAST = re.compile(r"(\d\d?)[-/](\d\d?)(?:[-/](\d{4}))?" + _TIME)


def possible_orders(texts: Iterable[str]) -> tuple[set[str], str | None]:
    """The orders (mdy, dmy) that the dates show, and one date that either order would change."""
    shown, open_to_both = set(), None
    for text in texts:
        if match := _YEAR_LAST.fullmatch(text):
            first, second = int(match[1]), int(match[2])
            if first > 12 >= second:
                shown.add("dmy")
            elif second > 12 >= first:
                shown.add("mdy")
            elif first != second:
                open_to_both = open_to_both or text
    return shown, open_to_both


def parse_date(text: str, year: int | None = None, order: str = "mdy") -> date | None:
    """A date, taking `year` if it has none of its own.

    >>> parse_date("6/15", year=2006)
    datetime.date(2006, 6, 15)
    """
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, match.groups())
    elif match := _YEAR_LAST.fullmatch(text):
        month, day = (int(match[i]) for i in ((1, 2) if order == "mdy" else (2, 1)))
        year = int(match[3]) if match[3] else year
    else:
        return None
    try:
        return date(year, month, day) if year else None
    except ValueError:
        return None

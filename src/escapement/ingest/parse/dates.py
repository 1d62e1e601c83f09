"""Parse dates. The order of day, month and year is decided from the whole column."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from functools import lru_cache

MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
ORDERS = ("mdy", "dmy", "ymd")
FIRST_YEAR, LAST_YEAR = 1850, 2200
TIME_AFTER_DATE = r"(?:[ T]|, | at )(\d\d?:\d\d.*)$"

_SERIAL_ZERO = date(1899, 12, 30)
_NUMERIC = re.compile(r"(\d{1,4})[-/. ] ?(\d\d?)(?:[-/. ] ?(\d{4}|\d\d?))?\.?", re.A)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")

Parts = tuple[int | None, int, int]


def month_of(word: str) -> int | None:
    """The number of a month, from its name or three or more of its letters."""
    known = (n for n, name in enumerate(MONTHS, 1) if name.startswith(word.lower()))
    return next(known, None) if len(word) >= 3 else None


@lru_cache(16384)
def date_parts(text: str, order: str = "mdy") -> Parts | None:
    """The year as written, if there is one, the month and the day.

    >>> date_parts("7-Jul"), date_parts("21-07-98", "dmy"), date_parts("20060503")
    ((None, 7, 7), (98, 7, 21), (2006, 5, 3))
    """
    text = _WEEKDAY.sub("", re.sub(TIME_AFTER_DATE, "", text).lower()).rstrip("*")
    if compact := re.fullmatch(r"(\d{4})(\d\d)(\d\d)(?:\.0)?", text, re.A):
        return int(compact[1]), int(compact[2]), int(compact[3])
    if serial := re.fullmatch(r"([1-7]\d{4})(?:[.,]\d+)?", text, re.A):
        day = _SERIAL_ZERO + timedelta(int(serial[1]))
        return day.year, day.month, day.day
    if numeric := _NUMERIC.fullmatch(text):
        first, second, third = (int(part) if part else None for part in numeric.groups())
        if first is None or second is None or (third is None and first > 31):
            return None
        if third is not None and (first > 99 or (order == "ymd" and third < 100)):
            return first, second, third
        return (third, second, first) if order == "dmy" else (third, first, second)
    return _with_month_name(text, order)


def _with_month_name(text: str, order: str) -> Parts | None:
    text = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text)
    if re.fullmatch(r"[a-z]+\.? \d\d? ?[-\u2013] ?\d\d?", text):  # A span of days.
        return None
    words, numbers = re.findall(r"[^\W\d]+", text), re.findall(r"[0-9]+", text)
    month = month_of(words[0]) if len(words) == 1 else None
    if not month or len(numbers) not in (1, 2) or max(map(len, numbers)) > 4:
        return None
    if len(numbers) == 1:
        return (None, month, int(numbers[0])) if len(numbers[0]) <= 2 else None
    day, year = map(int, numbers)
    is_year_first = day > 31 or (order == "ymd" and year <= 31)
    return (day, month, year) if is_year_first else (year, month, day)


def parse_date(text: str, year: int | None = None, order: str = "mdy") -> date | None:
    """A date, taking `year` if it has none of its own or a spreadsheet's stand-in.

    >>> parse_date("6/15", year=2006), parse_date("1900-06-15 00:00:00", year=2006)
    (datetime.date(2006, 6, 15), datetime.date(2006, 6, 15))
    """
    if not (parts := date_parts(text, order)):
        return None
    own, month, day = parts
    if own is not None and own < 100:
        near = year or date.today().year - 45
        own = near + (own - near + 50) % 100 - 50
    elif own is None or (year and own in (1900, 1904)):
        own = year
    try:
        return date(own, month, day) if own and FIRST_YEAR <= own <= LAST_YEAR else None
    except ValueError:
        return None


def possible_orders(dated: Sequence[tuple[str, int | None]]) -> tuple[list[str], str | None]:
    """The orders that fit the most of these dates and years, and a date that they read apart."""
    read = {order: [parse_date(t, year or 2000, order) for t, year in dated] for order in ORDERS}
    fits = {
        order: (
            sum(
                day is not None and (year is None or day.year - year in (0, 1))
                for day, (_, year) in zip(days, dated, strict=True)
            ),
            sum(day is not None for day in days),
        )
        for order, days in read.items()
    }
    best = [order for order in ORDERS if fits[order] == max(fits.values())]
    n_years = {order: len({day.year for day in read[order] if day}) for order in best}
    if "ymd" in best and len(best) > 1 and n_years["ymd"] >= n_years[best[0]]:
        best.remove("ymd")  # Two-digit years seldom come first, unless that explains them better.
    apart = (text for i, (text, _) in enumerate(dated) if len({read[o][i] for o in best}) > 1)
    return best, next(apart, None)


def mixed_orders(texts: Sequence[str]) -> tuple[str, str] | None:
    """A date that must be month first and one that must be day first, if there are both."""
    only: dict[str, str] = {}
    for text in texts:
        valid = [order for order in ("mdy", "dmy") if parse_date(text, 2000, order)]
        if len(valid) == 1:
            only.setdefault(valid[0], text)
    return (only["mdy"], only["dmy"]) if len(only) == 2 else None


def day_one_in(legend: str) -> str | None:
    """The day that a legend of day codes numbers 1.

    >>> day_one_in("Codes: June 1-30 (1-30), July 1-31 (31-61)")
    '1 June'
    """
    found = re.search(r"([a-z]{3,9})\.? (\d\d?) ?- ?\d\d? ?\(0*1 ?- ?\d+\)", legend, re.I)
    return f"{found[2]} {found[1]}" if found and month_of(found[1]) else None

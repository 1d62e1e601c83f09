"""Parse one cell. Each parser returns None for text that it cannot read."""

import re

MISSING = frozenset(
    ["", "na", "n/a", "nan", "null", "nd", ".", "-", "--", "---", "?", "??", "unk", "unknown"]
)
BOOLEANS = dict.fromkeys(["true", "t", "yes", "y", "1"], True) | dict.fromkeys(
    ["false", "f", "no", "n", "0"], False
)
_NUMBER = re.compile(r"[+-]?((\d{1,3}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?", re.I | re.A)


def is_missing(text: str) -> bool:
    """Whether a cell says that there is no value."""
    return text.lower() in MISSING


def parse_number(text: str) -> float | None:
    """A number, with or without thousands commas.

    >>> parse_number("16,000")
    16000.0
    """
    return float(text.replace(",", "")) if _NUMBER.fullmatch(text) else None


def parse_integer(text: str) -> int | None:
    """A whole number, which spreadsheets may write as 2006.0."""
    number = parse_number(text)
    return (
        int(number) if number is not None and number.is_integer() and abs(number) < 2**31 else None
    )


def parse_boolean(text: str) -> bool | None:
    """Yes or no."""
    return BOOLEANS.get(text.lower())


def parse_time(text: str) -> str | None:
    """The time of day at the end of a cell, as HH:MM:SS.

    >>> parse_time("3/1/2016 1:34 PM")
    '13:34:00'
    """
    match = re.search(r"(?<![\d:])(\d\d?):([0-5]\d)(?::([0-5]\d))?\s*([ap]m)?$", text.lower())
    if not match:
        return None
    hour = int(match[1]) % 12 + 12 * (match[4] == "pm") if match[4] else int(match[1])
    return f"{hour:02}:{match[2]}:{match[3] or '00'}" if hour < 24 else None

"""Parse blanks, yes and no, codes and times. Each parser returns None for what it cannot read."""

import re

import polars as pl

from escapement.ingest.cells import per_value
from escapement.ingest.contract import spelling_key

_MISSING = (
    r"^(n\.?/?a\.?|#n/a|<na>|nan|nat|null|\(null\)|\\n|n\.?/?d\.?|no data|\.|[-\u2013\u2014]+|\?+"
    r"|unk\.?|unknown|not recorded|#div/0!|#value!|#ref!|#num!)$"
)
# Where a number, a date or a code belongs, these words too can only mean that there is none.
_NO_VALUE = r"^(none|missing|incomplete|ns|nc|nr|n/s|n/c|not (counted|sampled|surveyed)|\*+|\.+)$"

_YES = ("true", "t", "yes", "y", "1", "1.0", "x", "marked", "tagged", "clipped")
_NO = ("false", "f", "no", "n", "0", "0.0", "unmarked", "untagged", "unclipped")
BOOLEANS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)


def is_missing(text: str) -> bool:
    """Whether a cell says that there is no value."""
    return not text or bool(re.search(_MISSING, text, re.I))


def without_missing(cells: pl.Series, *, is_free_text: bool = False) -> pl.Series:
    """A column with null for each cell that says there is no value."""
    pattern = "(?i)" + (_MISSING if is_free_text else f"{_MISSING}|{_NO_VALUE}")
    return per_value(cells, lambda texts: texts.set(texts.str.contains(pattern), None))


def parse_boolean(text: str) -> bool | None:
    """Yes or no."""
    return BOOLEANS.get(text.lower())


def code_key(text: str) -> str:
    """A code without its letter case and punctuation or, if a number, its padding.

    >>> code_key("02"), code_key("2.0"), code_key("-1"), code_key("Set Net")
    ('2', '2', '-1', 'setnet')
    """
    if re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]+)?", text):
        return f"{float(text):.15g}"
    return spelling_key(text) or text


def parse_code(text: str, spellings: dict[str, str]) -> str | None:
    """The code that a spelling means. Exports write a number and its name as "430 - coho"."""
    parts = [text, *reversed(text.split(" - "))]
    return next(filter(None, (spellings.get(code_key(part)) for part in parts)), None)


def parse_time(text: str) -> str | None:
    """A time of day, alone or at the end of a cell, as HH:MM:SS.

    >>> parse_time("3/1/2016 1:34 PM"), parse_time("0630"), parse_time("0.75"), parse_time("6")
    ('13:34:00', '06:30:00', '18:00:00', '06:00:00')
    """
    text = text.lower().rstrip("*")
    if re.fullmatch(r"0?\.[0-9]+", text):  # A spreadsheet keeps a time as a share of the day.
        seconds = min(round(float(text) * 86_400), 86_399)
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    half = r"\s*(?:([ap])\.?m\.?)?"
    match = re.fullmatch(rf"(\d\d?)h?([0-5]\d)?()(?:\.0)?{half}", text, re.A) or re.search(
        rf"(?<![\d:+-])(\d\d?):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?{half}\s*(?:z|utc|[+-][\d:]+)?$",
        text,
        re.A,
    )
    if re.fullmatch(r"[0-9]{3}", text):
        match = re.fullmatch(r"(\d)([0-5]\d)()()", text)
    if not match:
        return None
    hour = int(match[1]) % 12 + 12 * (match[4] == "p") if match[4] else int(match[1])
    return f"{hour:02}:{match[2] or '00'}:{match[3] or '00'}" if hour < 24 else None


def with_value(rows: pl.DataFrame, name: str, values: pl.Series) -> pl.DataFrame:
    """Put values in place of a column's text, and text that gave none in `NAME_unreadable`."""
    if values.null_count() > rows[name].null_count():
        unreadable = pl.when(values.is_null()).then(name).alias(f"{name}_unreadable")
        rows = rows.with_columns(unreadable)
    return rows.with_columns(values.alias(name))

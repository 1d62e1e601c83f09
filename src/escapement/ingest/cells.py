"""Columns of text. They are categorical, so that work is done once for each distinct value."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import polars as pl

TEXT = pl.Categorical()


@dataclass(frozen=True)
class Sheet:
    """A grid of text: `source_row`, and a column for each position ("0", "1", ...).

    Empty rows are left out and empty cells are null. Only delimited files have a `separator`,
    `widths` (the fields in each row) and a `cut_row` (a last row that stops short).
    """

    name: str | None
    cells: pl.DataFrame
    separator: str | None = None
    widths: dict[int, int] = field(default_factory=dict)
    cut_row: int | None = None

    @property
    def width(self) -> int:
        return self.cells.width - 1


def _codes(cells: pl.Series) -> pl.Series:
    """The categorical codes in use. Counting them is several times quicker than hashing."""
    used = np.flatnonzero(np.bincount(cells.to_physical().drop_nulls().to_numpy()))
    return pl.Series(used, dtype=pl.UInt32)


def distinct(cells: pl.Series) -> pl.Series:
    """The texts in a column, each once."""
    return cells.unique().drop_nulls().cast(pl.String).sort()


def per_value(cells: pl.Series, change: Callable[[pl.Series], pl.Series]) -> pl.Series:
    """Apply a function of a text column to the distinct values only. Text stays categorical."""
    cells = cells.cast(TEXT)
    codes = _codes(cells)
    texts = codes.cat.to(TEXT).cast(pl.String)
    changed = change(texts.clone())
    if changed.dtype == pl.String:
        if changed.equals(texts):
            return cells
        changed = changed.cast(TEXT)
    places = pl.zeros(codes[-1] + 1 if len(codes) else 0, pl.UInt32, eager=True)
    places = places.scatter(codes, pl.int_range(len(codes), dtype=pl.UInt32, eager=True))
    return changed.gather(places.gather(cells.to_physical())).alias(cells.name)


def where(cells: pl.Series, test: Callable[[pl.Series], pl.Series]) -> pl.Series:
    """Whether each cell passes a test of a text column, which sees the distinct values only."""
    cells = cells.cast(TEXT)
    codes = _codes(cells)
    chosen = codes.filter(test(codes.cat.to(TEXT).cast(pl.String)))
    if not len(chosen):
        return pl.repeat(False, len(cells), eager=True).alias(cells.name)
    return cells.to_physical().is_in(chosen.implode()).fill_null(False)


def each(cells: pl.Series, change: Callable[[str], Any], dtype: Any = pl.String) -> pl.Series:
    """Call a function once for each distinct text. Blank cells stay null."""
    return per_value(cells, lambda texts: pl.Series([change(text) for text in texts], dtype=dtype))


def passes(cells: pl.Series, test: Callable[[str], object]) -> pl.Series:
    """Whether each cell passes a test. Blank cells do not."""
    return where(cells, lambda texts: pl.Series([bool(test(t)) for t in texts], dtype=pl.Boolean))


def matches(cells: pl.Series, pattern: str) -> pl.Series:
    """Whether each cell holds a regular expression, in any letter case."""
    return where(cells, lambda texts: texts.str.contains(f"(?i){pattern}"))


def tidy(cells: pl.DataFrame) -> pl.DataFrame:
    """A grid without stray spaces, the marks that spreadsheets put on text, or empty rows."""
    grid = [per_value(cells[name], _tidy) for name in cells.columns if name != "source_row"]
    if not grid:
        return cells.clear()
    cells = cells.select(pl.col("source_row").cast(pl.Int32)).with_columns(grid)
    is_used = cells.select(pl.any_horizontal(pl.exclude("source_row").is_not_null())).to_series()
    return cells if is_used.all() else cells.filter(is_used)


def _tidy(texts: pl.Series) -> pl.Series:
    texts = texts.str.replace_all(r"[\u200b\u200e\u200f\u2060\ufeff\u00ad\x1a]|_x000D_", "")
    texts = texts.str.replace_all(r"\s+", " ").str.strip_chars().str.normalize("NFC")
    return texts.str.replace(r"""^="(.*)"$|^'([\d.]+)$""", "${1}${2}").replace("", None)


def letters(position: int) -> str:
    """A column as a spreadsheet names it.

    >>> letters(0), letters(27)
    ('A', 'AB')
    """
    return (letters(position // 26 - 1) if position >= 26 else "") + chr(65 + position % 26)


def position_of(name: str) -> int:
    """The position of the column that a spreadsheet names so."""
    return (position_of(name[:-1]) + 1) * 26 + ord(name[-1]) - 65 if name else -1


def _not_blank(rows: pl.DataFrame) -> list[str]:
    counts = rows.null_count().row(0, named=True)
    return [name for name, n in counts.items() if n < rows.height] or rows.columns[:1]


def distinct_rows(rows: pl.DataFrame) -> pl.DataFrame:
    """Each row once, without the cost of hashing columns that are all blank."""
    different = rows.select(_not_blank(rows)).unique()
    return different.select(or_null(different, *column) for column in rows.schema.items())


def per_row(keys: pl.DataFrame, change: Callable[..., Any], schema: dict[str, Any]) -> pl.DataFrame:
    """Call a function once for each distinct row. It returns a tuple of this schema."""
    different = distinct_rows(keys)
    varying = _not_blank(different)
    results = pl.DataFrame([change(*row) for row in different.iter_rows()], schema, orient="row")
    lookup = different.hstack(results.cast({pl.String: TEXT}))
    found = keys.select(varying).join(
        lookup, varying, "left", nulls_equal=True, maintain_order="left"
    )
    return found.select(list(schema))


def or_null(rows: pl.DataFrame, name: str, dtype: Any = TEXT) -> pl.Expr:
    """A column, which is null if the file does not give it."""
    return pl.col(name) if name in rows.columns else pl.lit(None, dtype).alias(name)

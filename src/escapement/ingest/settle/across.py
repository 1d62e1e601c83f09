"""The blank cells of a wide table. Some are unknown figures; the rest only fill out the grid."""

import polars as pl
from polars import col

from escapement.errors import plural
from escapement.ingest.cells import or_null
from escapement.ingest.contract import Contract
from escapement.ingest.reading import Reading
from escapement.ingest.words import is_empty, text_of

# An age with less than this share of the table's fish is left empty when there were none.
RARE_AGE = 0.05

_SERIES = ("stock", "site", "fishery", "method", "quantity", "size_class")


def without_idle_cells(rows: pl.DataFrame, contract: Contract, reading: Reading) -> pl.DataFrame:
    """The figures, and the blanks that stand where a figure is owed."""
    name = str(contract.figure)
    if contract.kind == "counts" and reading.origins.get("time") == "the headers across":
        return rows  # A blank hour was missed.
    unreadable = [n for n in rows.columns if n.endswith("_unreadable")]
    is_misplaced = pl.any_horizontal(
        col("stock").is_null(),
        col("year").is_null(),
        *(col(n).is_not_null() for n in unreadable if n != f"{name}_unreadable"),
    )
    is_blank = col(name).is_null() & or_null(rows, f"{name}_unreadable").is_null()
    judged = rows.with_columns(is_empty=is_empty(text_of(rows, name)))
    is_idle = judged.select(
        (is_blank & ~_is_owed(judged, contract.kind, name).fill_null(False))
        | (is_misplaced & (is_blank | col("is_empty")))
    ).to_series()
    if is_idle.any():
        reading.say(f"{plural(int(is_idle.sum()), 'blank cell')} across the table gave no row.")
    return rows.filter(~is_idle)


def _is_owed(rows: pl.DataFrame, kind: str, name: str) -> pl.Expr:
    def given(*names: str) -> list[str]:
        return [n for n in names if n in rows.columns]

    if kind == "compositions":  # The guard sees that the others sum to 1.
        return pl.lit(False)
    figure, series, is_written = col(name), given(*_SERIES), ~col("is_empty")
    is_owed = pl.lit(True)
    if when := given("date", "stat_week"):
        has_season = figure.count().over(*series, "year") > 0
        is_owed = _is_within(col(when[0]), figure, [*series, "year"])
        is_owed |= ~has_season & (kind == "harvest")
    elif kind == "counts":
        is_owed = _is_within(col("year"), figure, series)
    if "age" in rows.columns:
        whole = given("stock", "quantity")
        aged = figure.filter(col("age").is_not_null()).sum()
        is_owed &= col("age").is_null() | (aged.over(*whole, "age") >= RARE_AGE * aged.over(whole))
    is_owed |= is_written
    if kind in ("counts", "harvest"):
        return is_owed
    # A missing estimate or sample is just absent. A missing part of one leaves its sum unknown.
    is_part = pl.any_horizontal(
        False, *(col(n).is_not_null() for n in given("age", "sex", "size_class"))
    )
    sample = given("stock", "year", "quantity", "method", "site", "fishery", "source")
    return is_owed & is_part & (figure.filter(is_part).count().over(sample) > 0)


def _is_within(when: pl.Expr, figure: pl.Expr, series: list[str]) -> pl.Expr:
    known = when.filter(figure.is_not_null())
    return when.is_between(known.min().over(series), known.max().over(series))

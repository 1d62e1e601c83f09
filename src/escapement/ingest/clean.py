"""Turn recognised text into typed rows, with each original beside its value."""

from collections.abc import Callable
from typing import Any

import polars as pl

from escapement.errors import EscapementError
from escapement.ingest import ages, dates, values
from escapement.ingest.columns import Recognised
from escapement.ingest.contract import Column, Contract, spelling_key
from escapement.names import slug, stock_name

POLARS_TYPES: dict[str, pl.DataType] = {
    "integer": pl.Int32(),
    "double": pl.Float64(),
    "boolean": pl.Boolean(),
    "date": pl.Date(),
    "varchar": pl.String(),
}
MM_PER_UNIT = {"mm": 1.0, "cm": 10.0, "in": 25.4}
_PARSERS: dict[str, Callable[[str], Any]] = {
    "text": str,
    "label": str.lower,
    "integer": values.parse_integer,
    "number": values.parse_number,
    "boolean": values.parse_boolean,
    "time": values.parse_time,
}


def clean(found: Recognised, contract: Contract, file_name: str) -> pl.DataFrame:
    """The ledger's columns, and `NAME_unreadable` with any text that could not be parsed."""
    rows = found.text.select(
        "source_sheet",
        "source_row",
        *[
            (pl.col(name) if name in found.origins else pl.lit(None, pl.String)).alias(
                f"{name}_text"
            )
            for name in contract.inputs
        ],
    )
    context = {"year": pl.Int32, "date_order": pl.String, "age_notation": pl.String}
    rows = rows.with_columns(
        pl.lit(None, dtype).alias(n) for n, dtype in context.items() if n not in contract.inputs
    )
    # Dates and ages are read last: they depend on the year, the order and the notation.
    for name, column in sorted(contract.inputs.items(), key=lambda c: c[1].type in ("date", "age")):
        place = f"{file_name}, {found.origins.get(name)}"
        if column.type == "date":
            rows = _read_dates(rows, name, place)
        elif column.type == "age":
            rows = _read_ages(rows, name, place)
        else:
            rows = _parse(rows, name, _parser(column), POLARS_TYPES[column.sql_type])
        if column.default is not None:
            is_blank = pl.col(name).is_null() & pl.col(f"{name}_unreadable").is_null()
            filled = pl.when(is_blank).then(pl.lit(column.default)).otherwise(name)
            rows = rows.with_columns(filled.cast(rows.schema[name]).alias(name))
    return _derive(rows, contract)


def _parser(column: Column) -> Callable[[str], Any]:
    if column.type != "code" and not column.codes:
        return _PARSERS[column.type]
    spellings = column.spellings()
    if column.type == "boolean":
        return lambda text: values.parse_boolean(spellings.get(spelling_key(text), text))
    return lambda text: spellings.get(spelling_key(text))


def _parse(
    rows: pl.DataFrame, name: str, parser: Callable[..., Any], dtype: pl.DataType, *context: str
) -> pl.DataFrame:
    """Call the parser once for each distinct text, and context."""
    keys = [f"{name}_text", *context]
    distinct = rows.select(keys).unique()
    parsed, unreadable = [], []
    for text, *others in distinct.iter_rows():
        is_blank = text is None or values.is_missing(text)
        parsed.append(None if is_blank else parser(text, *others))
        unreadable.append(text if parsed[-1] is None and not is_blank else None)
    lookup = distinct.with_columns(
        pl.Series(name, parsed, dtype), pl.Series(f"{name}_unreadable", unreadable, pl.String)
    )
    return rows.join(lookup, on=keys, how="left", nulls_equal=True, maintain_order="left")


def _read_dates(rows: pl.DataFrame, name: str, place: str) -> pl.DataFrame:
    unsettled = rows.filter(pl.col("date_order").is_null())[f"{name}_text"]
    shown, example = dates.possible_orders(unsettled.drop_nulls().unique(maintain_order=True))
    if len(shown) > 1 or (example and not shown):
        cause = f"{example} can be month first or day first" if example else "the order changes"
        raise EscapementError(
            f"{place}: {cause}. Say which with --set date_order=mdy or --set date_order=dmy."
        )
    usual = shown.pop() if shown else "mdy"

    def parser(text: str, year: int | None, order: str | None) -> Any:
        return dates.parse_date(text, year, order or usual)

    return _parse(rows, name, parser, pl.Date(), "year", "date_order")


def _read_ages(rows: pl.DataFrame, name: str, place: str) -> pl.DataFrame:
    unsettled = rows.filter(pl.col("age_notation").is_null())[f"{name}_text"].drop_nulls().unique()
    is_european = any(text[:1] in "01" or "." in text for text in unsettled if len(text) > 1)
    if not is_european and (example := next(filter(ages.is_ambiguous, sorted(unsettled)), None)):
        raise EscapementError(
            f"{place}: {example} can be European or Gilbert-Rich. "
            "Say which with --set age_notation=european or --set age_notation=gilbert_rich."
        )
    return _parse(rows, name, ages.parse_age, pl.String(), "age_notation")


def _derive(rows: pl.DataFrame, contract: Contract) -> pl.DataFrame:
    """Fill the columns that follow from others."""
    col, has = pl.col, contract.columns.keys()
    if {"site", "species"} <= has:
        named = pl.concat_str("site", "species", separator=" ")
        rows = rows.with_columns(stock=pl.coalesce("stock", _each(rows, named, slug)))
    rows = rows.with_columns(stock=_each(rows, col("stock"), stock_name))
    if "date" in has:
        rows = rows.with_columns(year=pl.coalesce("year", col("date").dt.year()))
    if {"date", "time"} <= has:
        in_date = _each(rows, col("date_text"), values.parse_time)
        rows = rows.with_columns(time=pl.coalesce("time", in_date))
    if "brood_year" in has:
        is_brood = col("quantity") == "recruits"
        rows = rows.with_columns(
            year=pl.coalesce("year", pl.when(is_brood).then("brood_year")),
            brood_year=pl.coalesce("brood_year", pl.when(is_brood).then("year")),
        )
    if "freshwater_age" in has:
        joined = pl.concat_str("freshwater_age", "saltwater_age", separator=".")
        rows = rows.with_columns(age=pl.coalesce("age", joined))
    if "length_mm" in has:
        rows = rows.with_columns(
            length_mm=col("length") * col("length_unit").replace_strict(MM_PER_UNIT, default=None)
        )
    if contract.kind == "inspections":
        has_mark = pl.any_horizontal(col("tag", "batch_mark", "release_stratum").is_not_null())
        rows = rows.with_columns(marked=pl.coalesce("marked", has_mark))
    return rows


def _each(rows: pl.DataFrame, text: pl.Expr, change: Callable[[str], str | None]) -> pl.Expr:
    distinct = rows.select(text.drop_nulls().unique()).to_series()
    changed = {value: change(value) for value in distinct}
    return text.replace_strict(changed, default=None, return_dtype=pl.String)

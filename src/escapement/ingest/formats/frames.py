"""Write a polars or pandas frame as a Parquet file of text, which is loaded as any file is."""

import io
from datetime import datetime, time
from typing import Any

import polars as pl

from escapement.errors import EscapementError, UsageError

_EXACT = 2**53


def frame_bytes(frame: Any) -> bytes:
    """Each cell as it would be typed: text as it is, dates in ISO form, and NaN as a blank."""
    if isinstance(frame, pl.LazyFrame):
        frame = frame.collect()
    if isinstance(frame, pl.DataFrame):
        columns = frame.get_columns()
    elif (
        any(each.__module__.startswith("pandas") for each in type(frame).__mro__)
        and frame.ndim == 2
    ):
        columns = _from_pandas(frame)
    else:
        raise UsageError(f"Give a path, or a polars or pandas frame, not {type(frame).__name__}.")
    names = [column.name for column in columns]
    if twice := sorted({name for name in names if names.count(name) > 1}):
        raise EscapementError(f'The frame has two columns named "{twice[0]}". Rename one.')
    if not columns or not len(columns[0]):
        raise EscapementError("The frame has no rows. Nothing was loaded.")
    file = io.BytesIO()
    pl.DataFrame([_as_text(column) for column in columns]).write_parquet(file)
    return file.getvalue()


def _from_pandas(frame: Any) -> list[pl.Series]:
    """An index with a name, as after `set_index("year")` or a pivot, is a column."""
    if named := [name for name in frame.index.names if name is not None]:
        frame = frame.reset_index([name for name in named if name not in frame.columns])
    columns = []
    for label, values in frame.items():
        name = " ".join(map(_cell, label)).strip() if isinstance(label, tuple) else _cell(label)
        if str(values.dtype) in ("object", "category") or "period" in str(values.dtype):
            cells = zip(values, values.isna(), strict=True)
            texts = [None if is_blank else _cell(value) for value, is_blank in cells]
            columns.append(pl.Series(name, texts, pl.String))
        else:
            columns.append(pl.Series(name, values.reset_index(drop=True)))
    return columns


def _cell(value: Any) -> str:
    if isinstance(value, list | tuple | dict | set | bytes):
        raise EscapementError(f"The frame has a cell of {type(value).__name__}. Drop its column.")
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d}" if value.time() == time() else f"{value:%Y-%m-%d %H:%M:%S}"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)


def _as_text(column: pl.Series) -> pl.Series:
    dtype = column.dtype
    if dtype.is_nested() or dtype in (pl.Binary, pl.Object):
        raise EscapementError(f'The frame\'s column "{column.name}" holds {dtype}. Drop it.')
    if dtype.is_float():
        column = column.fill_nan(None)
        # One blank makes pandas hold years and tags as floats.
        if ((column == column.round()) & (column.abs() < _EXACT)).all():
            column = column.cast(pl.Int64)
    elif dtype == pl.Datetime:
        is_day = (column.dt.time() == time()).all()
        column = column.dt.strftime("%Y-%m-%d" if is_day else "%Y-%m-%d %H:%M:%S")
    elif dtype == pl.Duration:
        seconds = column.dt.total_seconds()
        clock = [
            None if s is None else f"{s // 3600}:{s // 60 % 60:02}:{s % 60:02}" for s in seconds
        ]
        column = pl.Series(column.name, clock, pl.String)
    return column.cast(pl.String)

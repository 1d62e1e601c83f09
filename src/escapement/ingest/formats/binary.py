"""Read workbooks and Parquet, with every cell as text."""

import io
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

import polars as pl

from escapement.errors import EscapementError
from escapement.ingest.cells import TEXT, Sheet, position_of, tidy
from escapement.ingest.formats import limits, try_xls


@contextmanager
def refusing_damage(file_name: str, form: str) -> Iterator[None]:
    """Turn whatever a library raises on a damaged file, panics included, into a refusal."""
    try:
        yield
    except (EscapementError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        detail = " ".join(str(error).split())[:120]
        raise EscapementError(
            f"{file_name}: it cannot be read as {form} ({detail}). It may be damaged, cut short "
            "or locked with a password. Save it again from the program that made it."
        ) from None


def read_workbook(content: bytes, file_name: str) -> list[Sheet]:
    """Every sheet of an xlsx or xls workbook."""
    import fastexcel

    limits.check_size(len(content), limits.MOST_WORKBOOK_BYTES, file_name)
    sheets = []
    with refusing_damage(file_name, "a workbook"):
        if content.startswith(b"PK"):
            _check_zip(content, file_name)
        else:
            _check_xls(content)
        workbook = fastexcel.read_excel(content)
        for name in workbook.sheet_names:
            try:
                sheet = workbook.load_sheet(name, header_row=None, dtypes="string", skip_rows=0)
            except fastexcel.InvalidParametersError:  # A chart, or a sheet with no cells.
                continue
            limits.check_shape(sheet.height, sheet.width, f"{file_name}, sheet {name}")
            grid = sheet.to_polars()
            first = sheet.available_columns()[0].absolute_index if grid.width else 0
            columns = [pl.repeat(None, grid.height, dtype=pl.String, eager=True)] * first
            sheets.append(Sheet(name, _numbered([*columns, *grid], grid.height)))
    return sheets


def _check_xls(content: bytes) -> None:
    command = [sys.executable, "-P", try_xls.__file__]
    if subprocess.run(command, input=content, capture_output=True, check=False).returncode:
        raise ValueError("not a whole xls file")


def _check_zip(content: bytes, file_name: str) -> None:
    """A sheet is read as a full rectangle, so one far cell can ask for any amount of memory."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        most = limits.most_unpacked(len(content), limits.MOST_WORKBOOK_BYTES)
        limits.check_size(sum(m.file_size for m in members), most, file_name, is_unpacked=True)
        if not any(re.match(r"xl[/\\]|content\.xml", m.filename, re.I) for m in members):
            raise EscapementError(
                f"{file_name}: it is a zip archive, not a workbook. Unzip it and load the files."
            )
        for member in members:
            with archive.open(member) as part:
                xml = part.read(member.file_size)
            if "worksheets" in member.filename:
                names = set(re.findall(rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)\d+"[^>]*(?<!/)>', xml))
                rows = set(re.findall(rb'<(?:\w+:)?c [^>]*?r="[A-Z]+(\d+)"[^>]*(?<!/)>', xml))
                width = max((position_of(name.decode()) + 1 for name in names), default=0)
                height = max(map(int, rows), default=0)
                limits.check_shape(height, width, file_name, limits.MOST_SHEET_CELLS)


def read_parquet(content: bytes, file_name: str) -> Sheet:
    """A Parquet table under its column names, which count as row 1."""
    import pyarrow as pa
    from pyarrow import parquet

    with refusing_damage(file_name, "Parquet"):
        file = parquet.ParquetFile(pa.BufferReader(content))
        about = file.metadata
        limits.check_shape(about.num_rows, about.num_columns, file_name)
        unpacked = sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups))
        limits.check_size(unpacked, limits.most_unpacked(len(content)), file_name, is_unpacked=True)
        columns = []
        for name in file.schema_arrow.names:
            stored = file.read([name])
            stored.validate(full=True)
            values = pl.DataFrame(stored).to_series()
            if not (values.dtype.is_nested() or values.dtype in (pl.Binary, pl.Duration)):
                text = values.cast(pl.String).cast(TEXT)
                columns.append(pl.concat([pl.Series(name, [name], TEXT), text]))
        return Sheet(None, _numbered(columns, len(columns[0]) if columns else 0))


def _numbered(columns: list[pl.Series], height: int) -> pl.DataFrame:
    numbers = pl.int_range(1, height + 1, dtype=pl.Int32, eager=True).alias("source_row")
    return tidy(pl.DataFrame([numbers, *(c.alias(str(i)) for i, c in enumerate(columns))]))

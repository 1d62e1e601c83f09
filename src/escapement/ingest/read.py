"""From a file to typed rows, with an account of how it was read."""

from dataclasses import dataclass
from pkgutil import resolve_name

import polars as pl

from escapement.errors import EscapementError
from escapement.ingest.cells import TEXT, Sheet, tidy
from escapement.ingest.contract import Contract
from escapement.ingest.files import read_sheets
from escapement.ingest.layout import Layout, with_options
from escapement.ingest.options import ReadOptions
from escapement.ingest.parse.clean import clean
from escapement.ingest.reading import Reading
from escapement.ingest.settle import settle
from escapement.ingest.shape.headers import Header
from escapement.ingest.shape.sheets import choose_tables
from escapement.ingest.shape.tables import Table
from escapement.ingest.shape.text import table_text
from escapement.workspace import Progress


@dataclass(frozen=True)
class FileRows:
    """The rows of all a file's tables. They have only the columns that the file gives."""

    rows: pl.DataFrame
    readings: list[Reading]


def read_file(
    content: bytes,
    file_name: str,
    contract: Contract,
    options: ReadOptions,
    layout: Layout | None,
    progress: Progress,
) -> FileRows:
    """Read a file as one kind. `layout` is the one that the user named, if any."""
    own = resolve_name(contract.reader)(content, file_name, options) if contract.reader else None
    if own is None:
        sheets, form = read_sheets(content, file_name)
        progress(f"{file_name}: read as {form}.")
        tables = choose_tables(sheets, file_name, contract, options, layout, progress)
        del sheets
    else:
        tables = [(_as_table(own), with_options(layout or Layout(), options, contract))]
    frames, readings = [], []
    while tables:
        table, its_layout = tables.pop(0)
        reading = Reading(file_name, table.sheet.name)
        try:
            text = table_text(table, contract, its_layout, reading)
            del table
            if text.rows.height:
                rows = settle(clean(text, contract, its_layout, reading), contract, reading)
                frames.append(rows.with_columns(source_sheet=pl.lit(reading.sheet, TEXT)))
        finally:
            for line in reading.lines:
                progress(f"{reading.place()}: {line}")
        readings.append(reading)
    if not any(frame.height for frame in frames):
        raise EscapementError(
            f"{file_name}: there are no rows of data left. Check the file, and any filter."
        )
    _check_length_types(readings)
    return FileRows(pl.concat(frames, how="diagonal"), readings)


def _as_table(rows: pl.DataFrame) -> Table:
    """What a contract's own reader returns, as if it had been a plain table."""
    names = [name for name in rows.columns if name != "source_row"]
    cells = [pl.col(name).cast(pl.String).alias(str(i)) for i, name in enumerate(names)]
    grid = tidy(rows.select("source_row", *cells))
    headers = [Header(i, name, name) for i, name in enumerate(names)]
    return Table(Sheet(None, grid), 0, headers, grid, grid.clear(), is_plain=True)


def _check_length_types(readings: list[Reading]) -> None:
    """A bare "Length" on one sheet cannot be taken as mid-eye when another sheet's is not."""
    untyped = [r for r in readings if "length" in r.origins and "length_type" not in r.origins]
    typed = [r for r in readings if r.origins.get("length_type", "").startswith("the header")]
    if untyped and typed:
        raise untyped[0].refusal(
            f"it does not say what was measured, and {typed[0].place('length')} does. "
            "Say which with --set length_type=fork (or mef, poh, caf).",
            "length",
        )

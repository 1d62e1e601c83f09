"""Read a CSV file with every cell as text."""

import codecs
import csv
import io
from dataclasses import dataclass

import polars as pl

from escapement.errors import EscapementError


@dataclass(frozen=True)
class Table:
    """Headers, and cells named by position ("0", "1", ...) beside their sheet and row."""

    headers: list[str]
    cells: pl.DataFrame


def decode(content: bytes) -> str:
    """Text by its byte-order mark, else as UTF-8, else as Windows-1252."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def read_table(content: bytes, file_name: str) -> Table:
    """The table in a CSV file. Rows are numbered as a spreadsheet shows them."""
    reader = csv.reader(io.StringIO(decode(content), newline=""), strict=True)
    try:
        rows = [(n, row) for n, row in enumerate(reader, 1) if any(cell.strip() for cell in row)]
    except csv.Error as error:
        raise EscapementError(
            f"{file_name}, line {reader.line_num}: {error}. Save the file again as CSV."
        ) from None
    if len(rows) < 2:
        raise EscapementError(f"{file_name}: there are no rows of data. Is it the right file?")
    headers = [header.strip() for header in rows[0][1]]
    width = len(headers)
    for number, row in rows[1:]:
        if any(row[width:]):
            raise EscapementError(
                f"{file_name}, row {number}: {len(row)} cells under {width} headers. "
                "Put quotes around values that hold a comma."
            )
    cells = pl.DataFrame(
        [[n, None, *row[:width], *[None] * (width - len(row))] for n, row in rows[1:]],
        schema={"source_row": pl.Int32, "source_sheet": pl.String}
        | {str(position): pl.String for position in range(width)},
        orient="row",
    )
    return Table(headers, cells)

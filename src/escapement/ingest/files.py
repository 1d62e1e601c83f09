"""Open a file by what it holds, whatever its name says."""

import gzip
import io
from pathlib import Path

from escapement.errors import EscapementError, suggest
from escapement.ingest.cells import Sheet
from escapement.ingest.formats import limits
from escapement.ingest.formats.binary import read_parquet, read_workbook, refusing_damage
from escapement.ingest.formats.delimited import SEPARATORS, as_utf8, read_delimited
from escapement.ingest.options import ReadOptions


def file_bytes(file: Path) -> bytes:
    """A file as it is on disk."""
    try:
        limits.check_size(file.stat().st_size, limits.MOST_BYTES, file.name)
        with file.open("rb") as opened:
            content = opened.read() if file.is_file() else opened.read(limits.MOST_BYTES + 1)
    except OSError as error:
        raise EscapementError(f"{file}: {error.strerror}. Check the path.") from None
    limits.check_size(len(content), limits.MOST_BYTES, file.name)
    return content


def read_sheets(content: bytes, file_name: str) -> tuple[list[Sheet], str]:
    """The grids in a file, and its format in words."""
    content = _unpacked(content, file_name)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return read_workbook(content, file_name), "a workbook"
    if content.startswith(b"PAR1"):
        return [read_parquet(content, file_name)], "Parquet"
    content, encoding = as_utf8(content, file_name)
    sheet = read_delimited(content, file_name)
    return [sheet], f"{encoding} text, separated by {SEPARATORS[sheet.separator or ',']}"


def named_sheets(sheets: list[Sheet], names: list[str], file_name: str) -> list[Sheet]:
    """The sheets that the user named, in the workbook's order."""
    known = [sheet.name for sheet in sheets if sheet.name is not None]
    if not known:
        raise EscapementError(f"{file_name}: it is not a workbook. Leave out --sheet.")
    chosen = set()
    for name in names:
        alike = [k for k in known if k.strip().lower() == name.strip().lower()]
        if not alike:
            raise EscapementError(
                f'{file_name}: no sheet is named "{name}". {suggest(name, known)}'
            )
        chosen.add(name if name in alike else alike[0])
    return [sheet for sheet in sheets if sheet.name in chosen]


def file_text(content: bytes, file_name: str) -> str:
    """The text of a file, for the readers that contracts name. A workbook or Parquet has none."""
    content = _unpacked(content, file_name)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1")):
        return ""
    return as_utf8(content, file_name)[0].decode()


def cell_rows(content: bytes, file_name: str, options: ReadOptions) -> list[tuple[int, list[str]]]:
    """Each row that is not empty, with its number, for those readers. A blank cell is ""."""
    sheets, _ = read_sheets(content, file_name)
    if options.sheets:
        sheets = named_sheets(sheets, options.sheets, file_name)
    sheets = [sheet for sheet in sheets if sheet.cells.height]
    if len(sheets) > 1:
        names = ", ".join(str(sheet.name) for sheet in sheets)
        raise EscapementError(f"{file_name}: it has sheets {names}. Name one with --sheet NAME.")
    return [
        (number, [cell or "" for cell in cells[: sheet.widths.get(number)]])
        for sheet in sheets
        for number, *cells in sheet.cells.iter_rows()
    ]


def _unpacked(content: bytes, file_name: str) -> bytes:
    if not content.startswith(b"\x1f\x8b"):
        return content
    most, unpacked = limits.most_unpacked(len(content)), io.BytesIO()
    with refusing_damage(file_name, "gzip"), gzip.open(io.BytesIO(content)) as stream:
        while chunk := stream.read(16 * limits.MB):
            unpacked.write(chunk)
            limits.check_size(unpacked.tell(), most, file_name, is_unpacked=True)
    return unpacked.getvalue()

"""A file's text or cells, for the readers that contracts name."""

import csv
import io

from escapement.ingest.delimited import decode
from escapement.ingest.options import ReadOptions


def file_text(content: bytes, file_name: str) -> str:
    """The text of a file in any usual encoding."""
    return decode(content)


def cell_rows(content: bytes, file_name: str, options: ReadOptions) -> list[tuple[int, list[str]]]:
    """Each row that is not empty, with its number. A blank cell is ""."""
    text = decode(content)
    delimiter = max(",\t;", key=text[:10_000].count)
    rows = enumerate(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter), 1)
    return [(n, [cell.strip() for cell in row]) for n, row in rows if any(row)]

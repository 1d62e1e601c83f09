"""Read delimited text in any usual encoding, with any usual separator."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice, zip_longest

import polars as pl

from escapement.errors import EscapementError
from escapement.ingest.cells import TEXT, Sheet, tidy
from escapement.ingest.formats.limits import MB, check_shape

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}

# Larger files are parsed natively if their rows are regular. The result is the same.
NATIVE_ABOVE = 2 * MB

_HEAD_ROWS = 200
_BATCH_ROWS = 50_000
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}


def as_utf8(content: bytes, file_name: str) -> tuple[bytes, str]:
    """Text as UTF-8, and the encoding it had: by its mark, else UTF-8, else Windows-1252."""
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), "UTF-8")
    for start, unmarked in ((1, "UTF-16LE"), (0, "UTF-16BE")):
        if encoding == "UTF-8" and content[start:200:2].count(0) > len(content[:200]) * 0.4:
            encoding = unmarked
    if encoding == "UTF-8":
        content = content.removeprefix(codecs.BOM_UTF8)
        if b"\0" not in content and not content.isascii() and not _is_utf8(content):
            return _from_windows(content), "Windows-1252"
    else:
        content = content.decode(encoding, errors="replace").encode()
    content = content.rstrip(b"\0")
    if b"\0" in content or content.startswith(b"%PDF"):
        raise EscapementError(
            f"{file_name}: it is not text, a workbook or Parquet. Save it as CSV or xlsx."
        )
    return content, encoding


def _from_windows(content: bytes) -> bytes:
    """Rows that were pasted in as UTF-8 keep their letters."""
    escaped = content.decode(errors="surrogateescape")
    strays = {0xDC00 + b: bytes([b]).decode("cp1252", errors="replace") for b in range(128, 256)}
    return escaped.translate(strays).encode()


def _is_utf8(content: bytes) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(content), MB):
            decoder.decode(content[start : start + MB], final=start + MB >= len(content))
    except UnicodeDecodeError:
        return False
    return True


def read_delimited(content: bytes, file_name: str) -> Sheet:
    """The grid in UTF-8 text. Rows are numbered as a spreadsheet shows them."""
    head = content[:MB].decode(errors="ignore")
    if re.match(r'\s*(<[!?a-zA-Z]|\{\s*"|\[\s*[{\[])', head):
        raise EscapementError(
            f"{file_name}: it is HTML, XML or JSON, and not a table. Save it as CSV or xlsx."
        )
    separator = _separator(head)
    check_shape(1, max(line.count(separator) for line in [*head.splitlines(), ""]) + 1, file_name)
    if len(content) > NATIVE_ABOVE and (cells := _native(content, separator, file_name)):
        return Sheet(None, tidy(pl.concat(cells, how="diagonal")), separator)
    rows = _rows(_lines(content), separator, file_name)
    widths: dict[int, int] = {}
    batches = [_grid([])]
    while batch := list(islice(rows, _BATCH_ROWS)):
        widths |= {number: len(row) for number, row in batch}
        check_shape(len(widths), max(widths.values()), file_name)
        batches.append(_grid(batch))
    cut_row = None
    if len(widths) > 2 and not content.endswith((b"\n", b"\r")):
        *earlier, last = widths.values()
        cut_row = max(widths) if last < min(earlier[-20:]) else None
    return Sheet(None, tidy(pl.concat(batches, how="diagonal")), separator, widths, cut_row)


def _separator(head: str) -> str:
    """The one that splits the most rows alike. Spaces count only if nothing else does."""
    if declared := re.match(r'"?sep=([,;|\t])"?\s', head):
        return declared[1]
    lines = [line for line in head.splitlines()[:_HEAD_ROWS] if line.strip()]
    lines = [line[:20_000] for line in lines if not line.startswith("# ")]

    def rows_alike(separator: str) -> int:
        rows = (next(csv.reader([line], delimiter=separator), []) for line in lines)
        return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)

    best = max("\t;|,", key=rows_alike)
    is_spaced = sum(bool(re.search(r"\d +\S|\S +\d", line)) for line in lines) > len(lines) * 0.6
    return best if rows_alike(best) else " " if is_spaced else ","


def _lines(content: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", newline="")


def _rows(lines: Iterator[str], separator: str, file_name: str) -> Iterator[tuple[int, list[str]]]:
    unpadded = (re.sub(r'" +(?=[,;|\t]|\r?$)', '"', ln) if '" ' in ln else ln for ln in lines)
    reader = csv.reader(unpadded, delimiter=separator, skipinitialspace=True, strict=True)
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            if row:
                yield number, row
    except csv.Error as error:
        is_long = "field limit" in str(error)
        cause = "a cell is past the size limit, or " if is_long else ""
        raise EscapementError(
            f"{file_name}, row {number + 1}: {cause}a quotation mark is not closed where it "
            "should be. Correct the row, or save the file again as CSV."
        ) from None


def _grid(rows: list[tuple[int, list[str]]]) -> pl.DataFrame:
    columns = zip_longest(*(row for _, row in rows))
    numbers = pl.Series("source_row", [number for number, _ in rows], pl.Int32)
    texts = [pl.Series(str(i), cells, pl.String).cast(TEXT) for i, cells in enumerate(columns)]
    return pl.DataFrame([numbers, *texts])


def _native(content: bytes, separator: str, file_name: str) -> list[pl.DataFrame] | None:
    """The first rows, which may be titles, and the rest. None if the rest are not regular."""
    import pyarrow as pa
    from pyarrow import csv as arrow_csv

    offset = 0

    def counted() -> Iterator[str]:
        nonlocal offset
        for line in _lines(content):
            offset += len(line.encode())
            yield line

    head = list(islice(_rows(counted(), separator, file_name), _HEAD_ROWS))
    n_quotes = content.count(b'"', offset)
    is_padded = n_quotes and f'{separator} "'.encode() in content
    if len({len(row) for _, row in head if len(row) > 1}) != 1 or n_quotes % 2 or is_padded:
        return None
    names = [str(position) for position in range(len(head[-1][1]))]
    check_shape(content.count(b"\n"), len(names), file_name)
    try:
        table = arrow_csv.read_csv(
            pa.BufferReader(pa.py_buffer(content)[offset:]),
            arrow_csv.ReadOptions(column_names=names, block_size=8 * MB),
            arrow_csv.ParseOptions(
                delimiter=separator, newlines_in_values=bool(n_quotes), ignore_empty_lines=False
            ),
            arrow_csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.dictionary(pa.int32(), pa.string()))
            ),
        )
    except pa.ArrowInvalid:
        return None
    rest = pl.DataFrame(table).with_row_index("source_row", head[-1][0] + 1)
    return [_grid(head), rest.cast({"source_row": pl.Int32})]

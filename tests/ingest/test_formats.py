"""The same table, saved in the ways that people and spreadsheets save it."""

import gzip
import io
import zipfile
from datetime import date

import polars as pl
import pytest

from escapement.errors import EscapementError
from escapement.ingest.formats import delimited, limits

HEADERS = ["site", "date", "sex", "length", "age"]
FISH = [
    ("Rivière Nord", date(2021, 7, 13), "F", 812.5, "1.4"),
    ("Rivière Nord", date(2021, 7, 4), "M", 1005.0, "0.3"),
    ("Rivière Nord", date(2021, 8, 2), None, None, None),
]
FRAME = pl.DataFrame(FISH, HEADERS, orient="row")
CSV = FRAME.write_csv()


def parquet(frame):
    content = io.BytesIO()
    frame.write_parquet(content)
    return content.getvalue()


SAVED = {
    "utf-8 with a mark": CSV.encode("utf-8-sig"),
    "utf-16": CSV.encode("utf-16"),
    "utf-16 with no mark": CSV.encode("utf-16-be"),
    "windows-1252": CSV.replace("\n", "\r\n").encode("cp1252"),
    "a mix of both": CSV.encode().replace("è".encode(), b"\xe8", 1),
    "old mac lines": CSV.replace("\n", "\r").encode(),
    "decomposed accents": CSV.replace("è", "e\u0300").encode(),
    "tabs": CSV.replace(",", "\t").encode(),
    "bars": CSV.replace(",", "|").encode(),
    "semicolons and decimal commas": CSV.replace(",", ";").replace(".", ",").encode(),
    "a declared separator": ("sep=;\n" + CSV.replace(",", ";")).encode(),
    "all quoted": FRAME.write_csv(quote_style="always").encode(),
    "padded": CSV.replace(",", " ,\u00a0").encode(),
    "thousands": CSV.replace("1005.0", '"1,005"').encode(),
    "capitals": CSV.replace("sex,length", "SEX,Length (mm)").replace(",F,", ",female,").encode(),
    "markers": CSV.replace(",,,", ",NA,#N/A,-").encode(),
    "american dates": FRAME.write_csv(date_format="%-m/%-d/%Y").encode(),
    "european dates": FRAME.write_csv(date_format="%d.%m.%y").encode(),
    "named months": FRAME.write_csv(date_format="%A, %B %-d, %Y", quote_style="always").encode(),
    "serial dates": FRAME.with_columns(pl.col("date").cast(int) + 25569).write_csv().encode(),
    "titles and a footer": f"Bear Creek\n# from the card\n\n{CSV}\n,,,,\nSource: crew\n".encode(),
    "gzip": gzip.compress(CSV.encode()),
    "parquet": parquet(FRAME),
}


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_same_fish(read, way):
    assert read("asl", SAVED[way]).select(HEADERS).rows() == FISH


def test_a_workbook_keeps_its_sheet_and_row_numbers(read, workbook):
    indented = [[None, *row] for row in [HEADERS, *FISH]]
    content = workbook(Log=[["Date", "Action"], ["2021-09-01", "Typed in"]], Fish=[[], *indented])
    rows = read("asl", content)
    assert rows.select(HEADERS).rows() == FISH
    assert rows.select("source_sheet", "source_row").rows() == [("Fish", n) for n in (3, 4, 5)]


def test_large_files_are_parsed_natively_to_the_same_grid(monkeypatch):
    content = b"Title\n\na,b,c\n" + b'1,"x,\ny",\n\n' * 300 + b'2,5" mesh 6", 3\n'
    expected = delimited.read_delimited(content, "file.csv")
    monkeypatch.setattr(delimited, "NATIVE_ABOVE", 0)
    native = delimited.read_delimited(content, "file.csv")
    assert native.cells.equals(expected.cells) and native.widths != expected.widths
    assert native.cells.row(-1) == (604, "2", '5" mesh 6"', "3")


def zipped(name, content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return packed.getvalue()


FAR_CELL = b'<c r="A1"><v>1</v></c><c r="ZZ1048576"><v>1</v></c>'
BROKEN = {
    "no rows of data": b"year,harvest\n",
    "there are no rows": b"",
    "not text": b"\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR",
    "HTML": b"<html><table><tr><td>1</td></tr></table>",
    "row 2: a quotation mark": b'year,harvest\n2000,"5\n2001,6\n',
    "row 2: 3 cells under 2 headers": b"year,harvest\n2000,1,200\n",
    "row 4: the last row stops short": b"year,fishery,harvest\n2000,a,5\n2001,a,6\n2002,a",
    "thousands separator or a decimal mark": b"year;harvest\n2000;1.200\n",
    "2 columns are headed": b"year,harvest,harvest\n2000,5,6\n",
    "cannot be read as gzip": gzip.compress(b"year,harvest\n2000,5\n")[:-9],
    "cannot be read as Parquet": parquet(FRAME)[:-20],
    "Unzip it": zipped("fish.csv", CSV),
    "limit of 4,000": b"year" + b",x" * 5000 + b"\n2000\n",
    "limit of 50,000,000 cells": zipped("xl/worksheets/sheet1.xml", FAR_CELL),
}


@pytest.mark.parametrize("cause", BROKEN)
def test_a_broken_file_is_refused_with_its_cause(read, cause):
    with pytest.raises(EscapementError, match=cause):
        read("harvest", BROKEN[cause])


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped("xl/a.xml", content)])
def test_a_file_that_unpacks_past_the_limit_is_refused(read, monkeypatch, pack):
    monkeypatch.setattr(limits, "ANY_PACKING_BELOW", limits.MB)
    with pytest.raises(EscapementError, match="unpacks to more than the limit of 1 MB"):
        read("harvest", pack(b"0" * 3 * limits.MB))


def test_a_file_past_the_size_limit_is_refused_unread(office, tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(limits.MOST_BYTES + 1)
    with pytest.raises(EscapementError, match="more than the limit of 2,000 MB"):
        office.load("harvest", tmp_path / "huge.csv")

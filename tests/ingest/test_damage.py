"""A damaged file is read or refused. It never raises anything else."""

import gzip
import io
import random
from contextlib import suppress

import polars as pl
import pytest

from escapement.errors import EscapementError
from escapement.ingest.files import read_sheets
from harness import reference

TABLES = {
    "asl": "date,fish #,sex,FL,MEF,age\n7/13/2020,1,F,87,80,52\n7/14/2020,2,M,70,,42",
    "counts": "method,Date,2019,2020\nweir,1-Jul,5,6\nweir,2-Jul,7,\n,Total,12,6",
    "harvest": "year,net,troll,total\n2000,1,2,3\n2001,3,4,7",
    "estimates": "Brood Year,Escapement,1.2,1.3,Recruits\n2015,9,4,6,10\n2016,9,3,0,3",
}
CELLS = ["", "Total", "NA", "0", "-1", "1e99", "2020", "1.3", "year", "#", '"', "99999999999", "é"]


@pytest.mark.parametrize("kind", TABLES)
def test_tables_with_cells_overwritten(read, kind):
    rng, n_read = random.Random(kind), 0
    for _ in range(20):
        rows = [line.split(",") for line in TABLES[kind].splitlines()]
        for row in rng.choices(rows, k=rng.randint(1, 3)):
            row[rng.randrange(len(row))] = rng.choice(CELLS)
        with suppress(EscapementError):
            n_read += read(kind, "\n".join(map(",".join, rows))).height > 0
    assert 0 < n_read < 20


@pytest.mark.parametrize("form", ["xlsx", "parquet", "gzip"])
def test_files_with_bytes_overwritten_or_cut_off(workbook, form):
    rows, parquet = [line.split(",") for line in TABLES["asl"].splitlines()], io.BytesIO()
    pl.DataFrame(rows[1:], rows[0], orient="row").write_parquet(parquet)
    whole = {
        "xlsx": workbook(Fish=rows),
        "parquet": parquet.getvalue(),
        "gzip": gzip.compress(TABLES["asl"].encode()),
    }[form]
    rng = random.Random(form)
    for _ in range(20):
        damaged = bytearray(whole)
        damaged[rng.randrange(len(whole))] = rng.randrange(256)
        with suppress(EscapementError):
            read_sheets(bytes(damaged), "file")
        with pytest.raises(EscapementError, match="cannot be read as"):
            read_sheets(whole[: rng.randrange(8, len(whole) - 1)], "file")


def test_an_xls_file_that_asks_for_all_memory_or_panics_its_parser(capfd):
    whole = reference("data/asl/yukon_fishwheel_2003.xls").read_bytes()
    start = whole.index(b"\x00\x02\x0e\x00") + 4  # The record of a sheet's dimensions.
    vast = whole[:start] + b"\0\0\0\0\xff\xff\xff\x7f\0\0\xff\x7f" + whole[start + 12 :]
    for damaged in (vast, whole[: len(whole) // 2], whole[:8]):
        with pytest.raises(EscapementError, match="cannot be read as a workbook"):
            read_sheets(damaged, "file.xls")
    assert capfd.readouterr().err == ""

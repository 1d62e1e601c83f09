import io

import pytest
import xlsxwriter

from escapement.database import connect
from escapement.ingest.contract import contract_of
from escapement.ingest.layout import named_layout
from escapement.ingest.options import ReadOptions
from escapement.ingest.read import read_file


@pytest.fixture(scope="session")
def read():
    """Read text or bytes without the guard. Keywords are `--set` values; the stock is bear."""

    def rows_of(kind, content, name="file.csv", options=None, **constants):
        if isinstance(content, str):
            content = "".join(f"{line.strip()}\n" for line in content.strip().split("\n")).encode()
        constants = {k: str(v) for k, v in ({"stock": "bear"} | constants).items() if v}
        given = ReadOptions(constants, **(options or {}))
        layout = named_layout(given.layout, kind)
        return read_file(content, name, contract_of(kind), given, layout, print).rows

    return rows_of


@pytest.fixture(scope="session")
def workbook():
    """The bytes of an xlsx file with these sheets, each a list of rows."""

    def write(**sheets):
        content = io.BytesIO()
        with xlsxwriter.Workbook(content, {"default_date_format": "d-mmm"}) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
        return content.getvalue()

    return write


@pytest.fixture
def ledger(office):
    """Query the office's ledger."""

    def rows_of(query):
        with connect(office.workspace.ledger_file) as opened:
            return opened.execute(query).fetchall()

    return rows_of

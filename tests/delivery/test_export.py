import csv

import openpyxl
import polars as pl
import pytest

import victim
from delivery_cases import ODD, ODD_FISHERY, ODD_NAME, files_in
from escapement.cells import inert, inert_sql
from escapement.database import connect
from escapement.export.files import export
from escapement.files import safe_names
from harness import scenario

STOCKS = [ODD, "export-mixed", "export-agency"]


@scenario
def harvest_in_some_years(office):
    stock = {"stock": "export-mixed"}
    office.load("counts", "year,count\n2000,80\n2001,90\n2002,70", method="weir", **stock)
    office.load("harvest", "year,harvest\n2000,20\n2002,30", **stock)
    office.load("asl", "year,age,n_fish\n2000,1.1,9\n2001,1.2,9\n2002,1.3,9", **stock)


@scenario
def an_agency_brood_table(office):
    broods = "brood_year,age,estimate\n" + "\n".join(
        f"{year},4,{year - 1990}\n{year},5,100" for year in (2000, 2001, 2002)
    )
    office.load("estimates", broods, stock="export-agency", quantity="recruits")


@pytest.fixture(scope="module")
def exported(warehouse, tmp_path_factory):
    out, said = tmp_path_factory.mktemp("O'Neil's export"), []
    formats = ["xlsx", "csv", "parquet", "run-table"]
    export(warehouse.workspace, out, formats, STOCKS, said.append)
    return out, "\n".join(said)


def run_table(exported, stock):
    return pl.read_csv(exported[0] / "run-tables" / f"{safe_names([stock])[stock]}.csv")


def test_the_run_table_has_every_year_and_says_which_are_blank(exported):
    table = run_table(exported, ODD)
    assert table.columns == ["year", "spawners", "run", "A4", "A5"]
    assert table["year"].to_list() == list(range(2000, 2007))
    assert table.row(0) == pytest.approx((2000, 1000, 1500, 375, 1125))
    assert table.row(3) == (2003, None, None, None, None)
    assert "the run is blank in 2003" in exported[1]


def test_the_run_table_never_passes_an_escapement_for_a_total_run(exported):
    assert run_table(exported, "export-mixed").rows() == [
        (2000, 80, 100, 100, 0, 0),
        (2001, 90, None, None, None, None),
        (2002, 70, 100, 0, 0, 100),
    ]


def test_the_run_table_reads_whole_runs_off_an_agencys_brood_table(exported):
    assert run_table(exported, "export-agency").rows() == [
        (2005, None, 111, 11, 100),
        (2006, None, 112, 12, 100),
    ]


def test_the_workbook_has_the_customary_brood_table_with_notes_and_sources(exported):
    book = openpyxl.load_workbook(exported[0] / "escapement.xlsx")
    [sheet] = [sheet for sheet in book if sheet["A1"].value == ODD_NAME]
    rows = list(sheet.values)
    assert rows[3][:6] == ("Brood year", "Spawners", "SE", "Age 4", "Age 5", "Recruits")
    broods = {row[0]: row for row in rows[4:]}
    assert broods[2000][1] == 1000
    assert broods[2000][3:6] == pytest.approx((375, 1125, 1500))
    assert broods[2002][4:6] == (None, None)
    assert sheet["B5"].number_format == "#,##0" and sheet.freeze_panes == "B5"
    assert any("A blank is unknown" in str(first) for first in broods)
    assert any("@ages.csv" in str(first) for first in broods)
    assert {row[0] for row in book["Sources"].values} == {"stock", *STOCKS}


def test_no_cell_of_the_workbook_is_a_formula(exported):
    book = openpyxl.load_workbook(exported[0] / "escapement.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert "f" not in {cell.data_type for cell in cells}
    assert ODD_FISHERY in {cell.value for cell in cells}


def test_csv_guards_text_and_parquet_keeps_it_as_it_is(exported, warehouse):
    with (exported[0] / "csv/annual_harvest.csv").open(newline="") as file:
        first = next(csv.DictReader(file))
    assert (first["stock"], first["fishery"]) == (f"'{ODD}", f"'{ODD_FISHERY}")
    assert float(first["harvest"]) == 500
    stored = pl.read_parquet(exported[0] / "parquet/brood_table.parquet").filter(stock=ODD)
    assert stored.equals(warehouse.rows("brood_table", ODD))
    marts = set(warehouse.sql("show tables")["name"])
    assert {path.stem for path in (exported[0] / "csv").iterdir()} == marts


@pytest.mark.parametrize("text", ["=1", "+a", "-1+2", "@a", "\t1", "\r1", "  =1", "-", "-1\n=2"])
def test_text_that_a_spreadsheet_would_run_gets_an_apostrophe(text):
    assert inert(text) == f"'{text}"
    assert connect(":memory:").execute(f"select {inert_sql('$1')}", [text]).fetchone() == (
        f"'{text}",
    )


def test_sql_as_csv_guards_text_and_headers_but_not_numbers(warehouse, cli):
    query = """select '=1+1' as "@a", -5 as b, -1.5e-9 as c, '-7' as d, 'a-b' as e"""
    out = cli(warehouse.workspace, "sql", query, "--format", "csv")[1]
    assert out == "'@a,b,c,d,e\n'=1+1,-5,-1.5e-09,-7,a-b\n"


def test_file_names_are_distinct_and_plain_whatever_the_stocks():
    stocks = ["Bear Creek", "bear creek", "bear-creek", "..", "con", "index", "Щука", "x" * 300]
    names = safe_names(stocks, ["index"], limit=31).values()
    assert len({name.lower() for name in names}) == len(stocks)
    assert all(len(name) <= 31 and name.isascii() and not {*name} & {*"./\\"} for name in names)
    assert not {"con", "index"} & set(names)


def test_a_killed_export_leaves_only_whole_files(warehouse, cli, tmp_path):
    command = ["export", "--out", str(tmp_path), "--format", "csv", "--stock", ODD]
    assert victim.run(warehouse.workspace, *command, within=("sync",), line=7) < 0
    assert files_in(tmp_path) == {}
    for line in range(100, 2000, 100):
        assert victim.run(warehouse.workspace, *command, within=("delivering",), line=line) < 0
        if files_in(tmp_path):
            break
    some = files_in(tmp_path)
    assert cli(warehouse.workspace, *command)[0] == 0
    assert some and some.items() < files_in(tmp_path).items()
    assert [path.name for path in tmp_path.iterdir()] == ["csv"]


def test_a_misspelt_stock_makes_no_folder(warehouse, cli, tmp_path):
    code, _, error = cli(warehouse.workspace, "export", "--out", tmp_path / "a", "--stock", "nil")
    assert code == 1 and "no stock" in error and not list(tmp_path.iterdir())

"""A caveat is made once, and reaches every figure and every output that rests on it."""

import csv
import html
import io
import shutil

import openpyxl
import polars as pl
import pytest

from escapement.database import connect
from escapement.export.files import export
from escapement.report.pages import write_report
from escapement.workspace import Workspace
from harness import scenario

BLANK, SKIPPED, FILLED, JACKS, STALE = (
    f"caveat-{name}-run" for name in ("blank", "skipped", "filled", "jacks", "stale")
)
STOCKS = [BLANK, SKIPPED, FILLED, JACKS, STALE]
YEARS = range(2000, 2021)


def spawners(year):
    return 1000 * (1 + year % 5)


@scenario
def one_doubt_each(office):
    """Every year has a fifth of its fish at age 1.1, 30% at 1.2 and half at 1.3."""

    def table(columns, rows):
        return pl.DataFrame(list(rows), f"stock year {columns}".split(), orient="row")

    years = [(stock, year) for stock in STOCKS for year in YEARS]
    office.settings(FILLED, brood={"fill_ages": "mean"})
    office.settings(JACKS, brood={"jack_ages": ["1.1"], "jacks_are_recruits": False})
    escaped = table("estimate se", ((*key, spawners(key[1]), 50) for key in years))
    office.load("estimates", escaped, quantity="escapement")
    ages = [("1.1", 100), ("1.2", 150), ("1.3", 250)]
    aged = (key for key in years if key not in [(FILLED, 2009), (FILLED, 2010)])
    office.load("asl", table("age n_fish", ((*key, *age) for key in aged for age in ages)))
    caught = (
        (*key, fishery, "ND" if (*key, fishery) == (BLANK, 2010, "Troll") else "1000")
        for key in years
        for fishery in ("Sport", "Troll")
        if (*key, fishery) != (SKIPPED, 2010, "Troll") and key != (STALE, 2020)
    )
    office.load("harvest", table("fishery harvest", caught))
    office.load("goals", f"stock,year,lower\n{SKIPPED},2000,1500")


@scenario
def slips_of_the_pen(office):
    office.settings("caveat-kenay-coho", name="Misspelt in the settings")
    office.settings("caveat-nowhere", name="Not loaded")
    counts = "caveat-kenai-coho,2000,5\ncaveat-kenai-coho,2001,5\ncaveat-kenaii-coho,2002,5"
    streams = "caveat-fork-a1,2000,5\ncaveat-fork-a1,2001,5\ncaveat-fork-b1,2002,5"
    office.load("counts", f"stock,year,count\n{counts}\n{streams}", method="weir")


@pytest.fixture(scope="module")
def outputs(warehouse, tmp_path_factory):
    out = tmp_path_factory.mktemp("outputs")
    write_report(warehouse.workspace, out, STOCKS)
    export(warehouse.workspace, out, ["xlsx", "run-table"], STOCKS)
    return out


def page(outputs, stock, section=None):
    text = html.unescape((outputs / f"{stock}.html").read_text("utf-8"))
    return text.partition(f'<section id="{section}">')[2].partition("</section>")[0] or text


def sheet(outputs, name):
    rows = openpyxl.load_workbook(outputs / "escapement.xlsx")[name].values
    return "\n".join(str(cell) for row in rows for cell in row if cell)


def beside_run_table(outputs, stock):
    return (outputs / "run-tables" / f"{stock}.caveats.txt").read_text("utf-8")


def test_a_warning_marks_just_the_figures_that_rest_on_it(warehouse):
    [text] = warehouse.warnings(SKIPPED, year=2010).values()
    assert "Troll" in text

    def marked(mart, column="year", **where):
        rows = warehouse.rows(mart, SKIPPED, has_warning=True, **where)
        assert all(text in note for note in rows["note"])
        return set(rows[column])

    assert marked("total_run") == marked("run_by_age") == {2010}
    assert marked("brood_table", "brood_year") == {2010 - age for age in (3, 4, 5)}
    assert marked("spawner_recruit", "model") == {"ricker", "ricker_ar1"}
    assert marked("total_forecasts", "model", year=2021) == {
        "sibling_log",
        "sibling_linear",
        "ricker",
    }
    assert not any(
        warehouse.rows(m, SKIPPED)["has_warning"].any() for m in ("escapement", "goal_status")
    )


@pytest.mark.parametrize("stock", [SKIPPED, BLANK])
def test_a_warning_reaches_every_output(warehouse, outputs, cli, stock):
    rows = warehouse.rows("caveats", stock, year=2010, level="warning")
    [text] = rows.filter(pl.col("subject").is_in(["harvest", "run"]))["text"]
    shown = [
        page(outputs, stock, "harvest"),
        page(outputs, stock, "brood-table"),
        sheet(outputs, stock),
        sheet(outputs, "Caveats"),
        beside_run_table(outputs, stock),
        cli(warehouse.workspace, "brood", stock)[2],
        " ".join(cli(warehouse.workspace, "explain", stock, 2010)[1].split()),
        cli(warehouse.workspace, "caveats", stock)[1],
    ]
    assert [text in output for output in shown] == [True] * len(shown)
    assert page(outputs, stock, "brood-table").count('<tr class="warned">') == 3


def test_filled_ages_are_said_in_every_output(outputs):
    for output in (page(outputs, FILLED, "brood-table"), sheet(outputs, FILLED)):
        assert "2004-2007: some returns rest on ages filled" in output
    assert "the ages of 2009-2010 are filled" in beside_run_table(outputs, FILLED)


def test_the_run_table_leaves_out_jacks_as_the_brood_table_does(outputs):
    table = pl.read_csv(outputs / "run-tables" / f"{JACKS}.csv")
    assert table.columns == ["year", "spawners", "run", "A4", "A5"]
    assert table["run"].to_list() == pytest.approx([0.8 * (spawners(y) + 2000) for y in YEARS])


def test_last_years_forecast_is_not_the_headline(outputs):
    header = page(outputs, STALE).partition("</header>")[0]
    assert "Forecast, 2021" in header and "No harvest is loaded for 2020" in header
    assert "There is no forecast for 2021" in page(outputs, STALE, "forecast")


def test_notes_are_listed_only_on_request(warehouse, cli):
    def levels(*flags):
        out = cli(warehouse.workspace, "caveats", SKIPPED, FILLED, "--format", "csv", *flags)[1]
        return {row["level"] for row in csv.DictReader(io.StringIO(out))}

    assert (levels(), levels("--notes")) == ({"warning"}, {"warning", "note"})


def test_a_misspelt_stock_is_a_warning_on_the_stock_that_was_meant(warehouse):
    warnings = warehouse.warnings("caveat-kenai-coho")
    assert "caveat-kenaii-coho" in warnings["unused_rows"]
    assert "caveat-kenay-coho" in warnings["unused_setting"]
    assert "no loaded stock" in warehouse.warnings("caveat-nowhere")["unused_setting"]
    assert warehouse.warnings("caveat-fork-a1") == {}


def test_a_warehouse_from_before_caveats_still_gives_every_output(warehouse, cli, tmp_path):
    old = Workspace.create(tmp_path / "old")
    shutil.copy(warehouse.workspace.warehouse_file, old.warehouse_file)
    with connect(old.warehouse_file) as marts:
        added = "from data_dictionary where column_name in ('has_warning', 'line')"
        for mart, column in marts.sql(f"select mart, column_name {added}").fetchall():
            marts.execute(f"alter table {mart} drop {column}")
        marts.execute(f"delete {added} or subject = 'caveats'")
        marts.execute("drop table caveats; drop table figure_caveats")
    for command in (["report", "--stock"], ["export", "--stock"], ["brood"]):
        assert cli(old, *command, SKIPPED)[0] == 0
    assert cli(old, "explain", SKIPPED, 2010)[0] == 0
    assert "No harvest is loaded for Troll" in page(old.root / "report", SKIPPED, "brood-table")

import json
import os
import shutil
import subprocess
import sys
from datetime import date

import duckdb
import polars as pl
import pytest

import escapement
from delivery_cases import ODD, ODD_SITE
from escapement.errors import EscapementError
from escapement.project import PROJECT
from escapement.warehouse.dictionary import PAGE, dictionary_page
from escapement.warehouse.query import open_warehouse


@pytest.fixture(scope="module")
def renamed(warehouse, tmp_path_factory):
    """A plain connection to a copy of the published file, under another name."""
    copy = shutil.copy(warehouse.workspace.warehouse_file, tmp_path_factory.mktemp("bi") / "x.db")
    with duckdb.connect(copy, read_only=True) as connection:
        yield connection


@pytest.mark.parametrize(
    ("call", "answer"),
    [
        # 1 January 2011 was a Saturday, so it was a week by itself.
        ("stat_week('2011-01-01')", 1),
        ("stat_week(date '2011-01-02')", 2),
        ("stat_week(timestamp '2011-01-08 23:00')", 2),
        ("stat_week_start(2011, 3)", date(2011, 1, 9)),
        ("total_age('1.3')", 5),
        ("total_age(0.2)", 3),
        ("total_age('6')", 6),
        ("total_age('x.3')", None),
        ("total_age('13')", None),
        ("freshwater_age('2.3')", 2),
        ("saltwater_age('2.3')", 3),
        ("saltwater_age('5')", None),
        ("gilbert_rich_age('1.3')", "5(2)"),
        ("gilbert_rich_age('0.3')", "4(1)"),
        ("european_age(42)", "1.2"),
        ("european_age('6(3)')", "2.3"),
        ("european_age('24')", None),
    ],
)
def test_macros_work_in_a_renamed_copy(renamed, call, answer):
    assert renamed.sql(f"select {call}").fetchall() == [(answer,)]


def test_the_file_is_in_the_format_of_duckdb_1_with_plain_types(renamed):
    [(tags,)] = renamed.sql("select tags from duckdb_databases() where path is not null").fetchall()
    assert tags["storage_version"] == "v1.0.0+"
    types = renamed.sql("select data_type from duckdb_columns() where not internal").pl()
    plain = {"VARCHAR", "BOOLEAN", "INTEGER", "BIGINT", "DOUBLE", "DATE", "TIME", "TIMESTAMP"}
    assert set(types["data_type"]) <= plain


def test_the_dimensions_hold_every_site_and_day(warehouse):
    assert warehouse.rows("sites", ODD).rows() == [(ODD, ODD_SITE, "counts", 2000, 2006, 6)]
    weeks = warehouse.sql("from stat_weeks where year = 2000 order by stat_week")
    # A leap year that begins on a Saturday ends with a Sunday, alone in week 54.
    assert weeks["n_days"].to_list() == [1, *[7] * 52, 1]
    assert weeks.row(1)[2:4] == (date(2000, 1, 2), date(2000, 1, 8))
    assert warehouse.sql(
        "from daily_counts anti join sites using (stock, site) where site is not null"
    ).is_empty()


def test_open_gives_polars_frames(warehouse):
    with escapement.open(warehouse.workspace.root) as opened:
        broods = opened.brood_table(ODD)
        assert broods["brood_year"].is_sorted()
        assert broods.filter(brood_year=2000)["recruits"].item() == pytest.approx(1500)
        total = opened.sql("select sum(harvest) from annual_harvest where stock = ?", ODD)
        assert isinstance(total, pl.DataFrame) and total.item() == 3000
        with pytest.raises(EscapementError, match='"brood_table"'):
            opened.table("brood_tabel")
        with pytest.raises(EscapementError, match="read-only"):
            opened.sql("delete from brood_table")


def test_help_and_queries_import_nothing_heavy(warehouse):
    script = """if True:
        import sys
        from escapement.cli.main import main
        main(["sql", "from stocks", "-w", sys.argv[1]])
        heavy = {"dbt", "great_expectations", "scipy", "polars", "matplotlib", "psycopg"}
        sys.exit(", ".join(heavy & set(sys.modules)) or 0)"""
    command = [sys.executable, "-c", script, warehouse.workspace.root]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_json_keeps_columns_of_the_same_name(warehouse, cli):
    out = cli(warehouse.workspace, "sql", "select 1 as n, 2 as n", "--format", "json")[1]
    assert json.loads(out) == [{"n": 1, "n_2": 2}]


def test_the_data_dictionary_page_is_current(demo):
    with open_warehouse(demo.workspace) as warehouse:
        page = dictionary_page(warehouse)
    assert PAGE.read_text("utf-8") == page, "Run: python -m escapement.warehouse.dictionary"


def test_plain_dbt_builds_and_documents_from_the_repository(demo, tmp_path):
    workspace = shutil.copytree(demo.workspace.root, tmp_path / "copy")
    published = (workspace / "warehouse.duckdb").read_bytes()
    target = workspace / ".escapement/target"
    environment = os.environ | {
        "ESCAPEMENT_WORKSPACE": str(workspace),
        "DBT_TARGET_PATH": str(target),
        "DBT_LOG_PATH": str(tmp_path / "logs"),
        "DO_NOT_TRACK": "1",
    }
    for command in (["build"], ["docs", "generate"]):
        dbt = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", *command]
        result = subprocess.run(
            [*dbt, "--select", "+stocks", "--indirect-selection", "cautious"],
            cwd=PROJECT,
            env=environment,
            capture_output=True,
            text=True,
        )
        assert result.returncode == 0, result.stdout
    catalog = json.loads((target / "catalog.json").read_text())
    assert "first_year" in catalog["nodes"]["model.escapement.stocks"]["columns"]
    with duckdb.connect(workspace / ".escapement/build/warehouse.duckdb") as built:
        assert (
            built.sql("from stocks order by all").pl().equals(demo.sql("from stocks order by all"))
        )
    assert (workspace / "warehouse.duckdb").read_bytes() == published

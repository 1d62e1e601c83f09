import csv
import io
import json

import pytest

from escapement.workspace import Workspace


def test_sql_gives_one_json_array(demo, cli):
    query = "select 1.5 as a, date '2006-07-01' as b, null as c"
    code, out, _ = cli(demo.workspace, "sql", query, "--format", "json")
    assert (code, json.loads(out)) == (0, [{"a": 1.5, "b": "2006-07-01", "c": None}])


@pytest.mark.parametrize("query", ["drop table fish", "copy fish to '{}/out.csv'"])
def test_sql_writes_nothing(demo, cli, tmp_path, query):
    assert cli(demo.workspace, "sql", query.format(tmp_path))[0] == 1
    assert not list(tmp_path.iterdir())


def test_the_prompt_reads_statements_over_several_lines(demo, cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("select\n40 + 2 as n;\n.quit\nselect 1;"))
    assert cli(demo.workspace, "sql", "--format", "csv")[:2] == (0, "n\n42\n")


def test_brood_as_csv_leaves_unknowns_blank(demo, cli):
    _, out, _ = cli(demo.workspace, "brood", "unuk-chinook", "--format", "csv")
    recruits = {row["brood_year"]: row["recruits"] for row in csv.DictReader(io.StringIO(out))}
    assert float(recruits["1995"]) == pytest.approx(9798, abs=3)
    assert recruits["2003"] == ""


def test_a_misspelt_stock_gets_a_suggestion(demo, cli):
    code, _, error = cli(demo.workspace, "brood", "unuk-chinok")
    assert code == 1 and '"unuk-chinook"' in error


def test_commands_say_what_must_come_first(office, cli, tmp_path):
    assert "escapement init" in cli(Workspace(tmp_path / "nowhere"), "build")[2]
    assert "escapement build" in cli(office.workspace, "sql", "select 1")[2]


@pytest.mark.parametrize(
    "flags", [["--set", "stock"], ["--set", "stok=a"], ["--append", "--replace"]]
)
def test_wrong_usage_exits_2(office, cli, flags):
    assert cli(office.workspace, "load", "asl", office.file("year\n2000"), *flags)[0] == 2


def test_the_demo_will_not_enter_a_users_workspace(office, cli):
    assert cli(office.workspace, "demo")[0] == 1
    assert not office.workspace.ledger_file.exists()


def test_init_keeps_what_is_there(office, cli):
    office.settings("bear", name="Bear Creek")
    assert cli(office.workspace, "init")[0] == 0
    assert "Bear Creek" in office.workspace.settings_file.read_text()

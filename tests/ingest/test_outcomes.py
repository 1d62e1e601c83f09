"""What a finding does to a load, and what the commands and marts then show."""

import json

import pytest

from escapement.errors import EscapementError
from harness import scenario

HARVEST = "stock,year,harvest\nbear,2000,{}"


def sample(n_bad, n=100):
    return "sex,length,age\n" + "F,9000,1.3\n" * n_bad + "M,700,1.2\n" * (n - n_bad)


@scenario
def flawed(office):
    office.load("asl", sample(2), stock="flawed", year=2019)
    office.load("asl", sample(1), stock="flawed", year=2020)
    office.load("asl", sample(0), "replace", stock="flawed", year=2020)


def test_a_few_impossible_values_are_set_aside_and_their_rows_stay(warehouse):
    fish = warehouse.rows("fish", "flawed", year=2019)
    assert (fish.height, fish["length_mef_mm"].null_count(), fish["age"].count()) == (100, 2, 100)


def test_findings_name_the_place_and_go_when_their_load_is_replaced(warehouse):
    found = warehouse.rows("load_findings", "flawed")
    assert found.select("year", "source_row", "column_name", "value", "outcome").rows() == [
        (2019, row, "length", "9000", "set_aside") for row in (2, 3)
    ]
    assert found["file_name"].str.ends_with(".csv").all()


def test_bad_values_past_the_share_refuse_the_load(office, ledger):
    with pytest.raises(EscapementError, match=r"(?s)6 of the 100 values of length.*Nothing was"):
        office.load("asl", sample(6), stock="bear", year=2020)
    office.load("asl", sample(5), stock="bear", year=2020)
    assert ledger("select count(*), count(length_mm) from asl") == [(100, 95)]


def test_a_total_beside_its_parts_is_not_added(office, ledger):
    office.load("harvest", "stat_week,harvest\n27,10\n28,20\n,30", stock="bear", year=2020)
    assert ledger("select sum(harvest) from harvest") == [(30,)]


def test_a_dry_run_prints_the_reading_and_changes_nothing(office, cli):
    file = office.file("Yr,Catch,Boats\n2000,5,1")
    code, out, _ = cli(office.workspace, "load", "harvest", file, "--set", "stock=a", "--dry-run")
    assert code == 0 and 'harvest from column "Catch"' in out and "not used: Boats" in out
    assert not office.workspace.ledger_file.exists()
    office.load("harvest", "year,harvest\n2000,6", stock="a")
    code, out, _ = cli(office.workspace, "load", "harvest", file, "--set", "stock=a", "--dry-run")
    assert code == 0 and "--replace" in out
    assert len(json.loads(cli(office.workspace, "history", "--format", "json")[1])) == 1


def test_undo_brings_back_what_a_load_replaced_and_deletes_nothing(office, cli, ledger):
    def statuses():
        loads = json.loads(cli(office.workspace, "history", "--format", "json")[1])
        return [load["status"] for load in loads]

    office.load("harvest", HARVEST.format(10))
    office.load("harvest", HARVEST.format(25), "replace")
    assert statuses() == ["replaced", "in force"]
    assert "is in force again" in cli(office.workspace, "undo", 2)[1]
    assert statuses() == ["in force", "undone"]
    assert ledger("select harvest from harvest order by all") == [(10,), (25,)]
    assert "already undone" in cli(office.workspace, "undo", 2)[1]
    assert cli(office.workspace, "undo", 9)[0] == 1
    office.load("harvest", HARVEST.format(25), "replace")
    assert statuses() == ["replaced", "undone", "in force"]


def test_users_text_stays_text(office, cli, ledger):
    text = "x'); drop table loads; -- {{ 1 }} ../.."
    file = office.file(f'^.*$,Keep\n5,"{text}"\n6,no', "it's $(a) [b].csv")
    flags = ["--map", "harvest=^.*$", "--map", "fishery=Keep", "--where", f"Keep={text}"]
    flags += ["--set", f"stock={text}", "--set", "year=2000"]
    assert cli(office.workspace, "load", "harvest", file, *flags)[0] == 0
    assert ledger("select stock, fishery, harvest from harvest") == [(text, text, 5)]

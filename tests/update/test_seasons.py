"""Whole updates, with their builds, on the practice files of the manual."""

import re
import shlex
import shutil

import pytest

import escapement
from escapement.cli.main import main
from escapement.errors import EscapementError
from escapement.ledger.schema import open_ledger
from escapement.project import PROJECT
from escapement.releases.diff import Change
from escapement.releases.rebuild import _restore_ledger
from escapement.updater import update
from escapement.updater.moved import Moved
from escapement.warehouse.query import open_warehouse
from escapement.workspace import Workspace

DOCS = PROJECT / "docs"
PRACTICE = DOCS / "first-brood-table"

pytestmark = pytest.mark.xdist_group("seasons")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL)


@pytest.fixture(scope="module")
def first_season(tmp_path_factory):
    root = tmp_path_factory.mktemp("first")
    assert main(["init", "-w", str(root)]) == 0
    for line in "".join(blocks("first-brood-table.md", "sh")).splitlines():
        if line.startswith("escapement load"):
            _, command, kind, file, *options = shlex.split(line)
            copy = shutil.copy(PRACTICE / file, root)
            assert main([command, kind, copy, *options, "-w", str(root)]) == 0
    assert str(escapement.update(root)).splitlines() == [
        "3 listed files have not changed.",
        "There is no earlier build to compare the figures with.",
        "No new warnings.",
    ]
    return root


@pytest.fixture
def rivers(first_season, tmp_path):
    return Workspace(shutil.copytree(first_season, tmp_path / "rivers"))


def test_the_second_season_is_as_printed(rivers, cli):
    shutil.copytree(PRACTICE / "2024", rivers.root, dirs_exist_ok=True)
    assert cli(rivers, "update")[:2] == (0, blocks("first-brood-table.md", "text")[1])
    _, again, _ = cli(rivers, "update")
    assert again == "3 listed files have not changed.\nNo figure moved.\nNo new warnings.\n"


def test_what_moved_is_still_said_after_a_build_that_failed(rivers, monkeypatch):
    def fail(*_, **__):
        raise EscapementError("The warehouse is in use.")

    catch = rivers.root / "catch.csv"
    catch.write_text(catch.read_text().replace("2015,gillnet,5801", "2015,gillnet,6801"))
    catch.write_text(catch.read_text().replace("2023,gillnet,6564", "2023,gillnet,"))
    with monkeypatch.context() as patch, pytest.raises(EscapementError, match="files are loaded"):
        patch.setattr(update, "build", fail)
        escapement.update(rivers.root, allow_loss=True)
    outcome = escapement.update(rivers.root)
    assert outcome.loads == []
    harvest = outcome.moved.filter(column="harvest", year=2015)
    assert harvest.select("old", "new").rows() == [(5801 + 378, 6801 + 378)]
    assert 2023 in outcome.new_warnings["year"] and "bear-creek-sockeye, 2023: " in str(outcome)


def test_faulty_settings_stop_the_loads_too(rivers, cli):
    shutil.copytree(PRACTICE / "2024", rivers.root, dirs_exist_ok=True)
    rivers.settings_file.write_text("stoks: {}")
    before = rivers.ledger_file.read_bytes()
    assert cli(rivers, "update")[0] == 1 and rivers.ledger_file.read_bytes() == before


def test_a_release_is_rebuilt_from_the_versions_of_its_day(rivers, tmp_path):
    shutil.copy(PRACTICE / "2024/weir.csv", rivers.root)
    rivers.loads_file.write_text(re.sub(".*catch.csv.*", "", rivers.loads_file.read_text()))
    update.load_listed(rivers, allow_loss=True)
    past = Workspace.create(tmp_path / "past")
    with open_warehouse(rivers) as sealed:
        _restore_ledger(rivers, sealed, past)
    with open_ledger(past) as ledger:
        query = "select distinct load_id from current_slices order by 1"
        assert ledger.execute(query).fetchall() == [(1,), (2,), (3,)]


def test_the_python_example_runs(rivers, monkeypatch):
    monkeypatch.chdir(rivers.root.parent)
    names = {}
    exec(blocks("analysts.md", "python")[1], names)
    assert names["loaded"].loads == [4]
    assert names["built"].moved.filter(column="harvest")["new"].to_list() == [310]


def test_the_account_of_many_changes_is_short():
    figures = [
        Change("escapement", f"stock-{n}", year, "escapement", 100.0, 100.25)
        for n in range(30)
        for year in range(2000, 2020)
    ]
    lines = Moved(False, figures).lines()
    assert lines[2] == "    escapement 2000: 100.0 -> 100.2 (+0.2%)"
    assert lines[8] == "    and 14 more, in 2006-2019"
    assert lines[-2:] == ["  and 20 more stocks", "No new warnings."]

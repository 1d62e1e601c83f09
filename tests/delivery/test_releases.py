"""A build with a user's model, a release, a corrected year, a second build."""

import hashlib
import json
import shutil
import signal

import duckdb
import pytest

import escapement
import victim
from escapement.errors import EscapementError
from escapement.releases.rebuild import differing_marts
from escapement.releases.seal import open_release, release_names, seal
from escapement.warehouse.build import build
from escapement.workspace import Workspace
from harness import Office

pytestmark = pytest.mark.xdist_group("releases")

SELECT = ["+brood_table", "+stocks", "+settings", "+decades", "+caveats", "+escapement_caveats"]
DECADES = """{{ config(materialized='view') }}
select stock, sum(year) as years, 1.5 as ratio, sum(escapement) as fish
from {{ ref('escapement') }} group by all"""
DECADES_YAML = """
models:
  - name: decades
    description: The office's own sums.
    data_tests: [{grain: {arguments: {columns: [stock]}}}]
"""


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    """1,000 spawners a year from 2000 to 2006, 40% age 4 and 60% age 5. 2005 becomes 1,500."""
    office = Office(tmp_path_factory.mktemp("story"))
    years = range(2000, 2007)
    for stock in ("bear", "fox"):
        counts = "year,count\n" + "\n".join(f"{year},1000" for year in years)
        office.load("counts", office.file(counts, "weir.csv"), stock=stock, method="weir")
        ages = "year,age,n_fish\n" + "\n".join(f"{y},1.2,40\n{y},1.3,60" for y in years)
        office.load("asl", ages, stock=stock)
    office.workspace.models.mkdir()
    (office.workspace.models / "decades.sql").write_text(DECADES)
    (office.workspace.models / "decades.yml").write_text(DECADES_YAML)
    (office.workspace.models / "caveats.sql").write_text("select 'Ours.' as remark")
    build(office.workspace, select=SELECT)
    seal(office.workspace, "first")

    corrected = office.file("year,count\n2005,1500", "corrected.csv")
    office.load("counts", corrected, "replace", stock="bear", method="weir")
    office.settings("fox", name="Fox Creek")
    build(office.workspace, select=SELECT)
    seal(office.workspace, "second")
    return office.workspace


@pytest.fixture
def copy(story, tmp_path):
    ignored = shutil.ignore_patterns("project", "target", "logs")
    return Office(shutil.copytree(story.root, tmp_path / "copy", ignore=ignored))


def differences(cli, workspace, *names):
    code, out, _ = cli(workspace, "diff", *names, "--format", "json")
    assert code == 0
    return json.loads(out)


def test_diff_shows_just_the_cells_that_a_corrected_year_touched(story, cli):
    found = differences(cli, story, "first")
    cells = {
        (row["subject"], row["stock"], row["year"], row["item"]): row["change"]
        for row in found
        if row["subject"] in ("escapement", "brood_table")
        and not row["item"].endswith("_se")
        and not row["item"].startswith("ci_")
    }
    assert cells == pytest.approx(
        {
            ("escapement", "bear", 2005, "escapement"): 500,
            ("brood_table", "bear", 2005, "spawners"): 500,
            ("brood_table", "bear", 2000, "age_5"): 300,
            ("brood_table", "bear", 2000, "recruits"): 300,
            ("brood_table", "bear", 2000, "recruits_per_spawner"): 0.3,
            ("brood_table", "bear", 2001, "age_4"): 200,
            ("brood_table", "bear", 2001, "recruits"): 200,
            ("brood_table", "bear", 2001, "recruits_per_spawner"): 0.2,
        }
    )
    figures = [row for row in found if row["subject"] in ("escapement", "brood_table")]
    assert {(row["stock"], row["year"]) for row in figures} == {key[1:3] for key in cells}
    assert [tuple(row.values())[:6] for row in found if row not in figures] == [
        ("load", "bear", 2005, "load 1: counts from weir.csv", "in force", "replaced"),
        ("load", "bear", 2005, "load 5: counts from corrected.csv", None, "in force"),
        ("setting", "fox", None, "name", None, "Fox Creek"),
    ]
    assert differences(cli, story, "first", "second") == found
    assert differences(cli, story, "second") == []


def test_diff_reads_as_a_table(story, cli):
    out = cli(story, "diff", "first")[1]
    assert all(text in out for text in ("1,500", "+50.0%", "corrected.csv", "Fox Creek"))
    assert '"first"' in cli(story, "diff", "frist")[2]


def test_a_release_records_its_inputs_as_they_were(story):
    manifest = json.loads((story.releases / "first/release.json").read_text())
    assert (manifest["version"], manifest["seed"]) == (escapement.__version__, 1)
    assert [load["status"] for load in manifest["loads"]] == ["in force"] * 4
    weir = manifest["loads"][0]
    assert weir["file_hash"] == hashlib.sha256((story.root / "weir.csv").read_bytes()).hexdigest()
    assert weir["options"]["constants"] == {"stock": "bear", "method": "weir"}
    assert "Fox Creek" not in manifest["files"]["escapement.yml"]
    assert manifest["files"]["models/decades.sql"] == DECADES


def test_a_release_rebuilds_to_the_same_figures_after_later_changes(copy, cli, tmp_path):
    assert cli(copy.workspace, "undo", 2)[0] == 0
    shutil.rmtree(copy.workspace.models)
    code, out, error = cli(copy.workspace, "rebuild", "first", "--out", tmp_path / "again")
    assert (code, out) == (0, "Rebuilt first: every mart is the same.\n"), error
    with escapement.open(tmp_path / "again") as again:
        assert again.table("decades")["fish"].to_list() == [7000, 7000]


def test_comparing_marts_sees_a_small_change_but_not_rounding(copy):
    release = Workspace(copy.workspace.releases / "second")
    for factor, differing in ((1 + 1e-13, []), (1 + 1e-7, ["brood_table"])):
        with duckdb.connect(copy.workspace.warehouse_file) as warehouse:
            warehouse.execute("update brood_table set recruits = recruits * ?", [factor])
        assert differing_marts(release, copy.workspace) == differing


def test_a_rebuild_checks_the_archived_files(copy, cli):
    for file in copy.workspace.archive.iterdir():
        file.write_text("altered")
    code, _, error = cli(copy.workspace, "rebuild", "first")
    assert code == 1 and "missing or altered" in error


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda office: office.load("harvest", "stock,year,harvest\nbear,2000,5"), "load 6"),
        (lambda office: office.settings("bear", ages=[4, 6]), "escapement.yml changed"),
        (lambda office: (office.workspace.models / "decades.sql").unlink(), "decades.sql changed"),
    ],
)
def test_a_stale_warehouse_is_not_released_and_readers_are_told(copy, cli, change, said):
    assert cli(copy.workspace, "sql", "select 1")[2] == ""
    change(copy)
    code, _, error = cli(copy.workspace, "release", "third")
    assert code == 1 and said in error and "escapement build" in error
    assert release_names(copy.workspace) == ["first", "second"]
    code, _, error = cli(copy.workspace, "sql", "select 1")
    assert code == 0 and said in error


def test_a_release_is_never_replaced_or_written_to(copy, cli):
    release = Workspace(copy.workspace.releases / "first")
    for workspace, *command in (
        (copy.workspace, "release", "first"),
        (copy.workspace, "release", "FIRST"),
        (release, "build"),
        (release, "init"),
    ):
        assert cli(workspace, *command)[0] == 1
    query = "select max(escapement) as n from escapement"
    assert cli(release, "sql", query, "--format", "csv") == (0, "n\n1000.0\n", "")
    assert escapement.open(copy.workspace.root, release="first").sql(query).item() == 1000


@pytest.mark.parametrize("name", ["../out", "a/b", ".hidden", "", "nul", "x" * 81])
def test_a_release_name_cannot_be_a_path(story, cli, name):
    assert cli(story, "release", name)[0] == 2


def test_an_altered_release_is_refused(copy, cli):
    sealed = copy.workspace.releases / "first/warehouse.duckdb"
    sealed.chmod(0o644)
    shutil.copyfile(copy.workspace.warehouse_file, sealed)
    code, _, error = cli(copy.workspace, "diff", "first")
    assert code == 1 and "not as it was sealed" in error


@pytest.mark.parametrize(("send", "step"), [(signal.SIGKILL, 3), (signal.SIGINT, 11)])
def test_a_stopped_release_is_whole_or_absent_and_the_next_works(copy, send, step):
    assert victim.run(copy.workspace, "release", "third", disk=100_000) == 1
    for line in range(1, 200, step):
        code = victim.run(
            copy.workspace, "release", "third", within=("seal",), send=send, line=line
        )
        assert code in (0, 1, -signal.SIGKILL)
        if "third" in release_names(copy.workspace):
            break
        assert code != 0
    assert line > 20
    open_release(copy.workspace, "third")
    seal(copy.workspace, "fourth")
    names = {path.name for path in copy.workspace.releases.iterdir()}
    assert names == {"first", "second", "third", "fourth"}


def test_a_users_model_is_a_described_table_of_plain_types(story, tmp_path):
    with duckdb.connect(shutil.copy(story.warehouse_file, tmp_path / "renamed.db")) as renamed:
        decades = renamed.sql("from decades order by stock")
        assert decades.fetchall() == [("bear", 14021, 1.5, 7500), ("fox", 14021, 1.5, 7000)]
        assert list(map(str, decades.types)) == ["VARCHAR", "BIGINT", "DOUBLE", "DOUBLE"]
        key = "select column_name, mart_description from data_dictionary where mart = 'decades'"
        assert renamed.sql(f"{key} and is_key").fetchall() == [("stock", "The office's own sums.")]
    assert (story.models / "decades.sql").read_text() == DECADES


def test_a_users_model_keeps_a_name_that_a_mart_took_later(story, cli):
    assert cli(story, "sql", "from caveats", "--format", "csv")[1] == "remark\nOurs.\n"
    listed = cli(story, "caveats", "--format", "csv")[1]
    assert listed.startswith("stock,year,subject,code,level,text")


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("brood_table.sql", "already a model"),
        ("my runs.sql", "Rename it"),
        ("broken.sql", r"(?s)models/broken\.sql.*no_such_mart"),
    ],
)
def test_a_faulty_model_is_named_and_changes_nothing(copy, name, said):
    before = copy.workspace.warehouse_file.read_bytes()
    (copy.workspace.models / name).write_text("select * from {{ ref('no_such_mart') }}")
    with pytest.raises(EscapementError, match=said):
        build(copy.workspace)
    assert copy.workspace.warehouse_file.read_bytes() == before

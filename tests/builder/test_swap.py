"""What other programs do to the warehouse's file never passes for a build."""

import json
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest

from escapement.builder import compiled
from escapement.builder.swap import swap
from escapement.database import connect
from escapement.errors import EscapementError
from escapement.workspace import Workspace
from harness import Marts

WRITER = """if True:
    import duckdb, os, sys
    client = duckdb.connect(sys.argv[1])
    print(flush=True)
    client.execute(input())
    os._exit(0)"""


@pytest.fixture
def copy(demo, tmp_path):
    skipped = shutil.ignore_patterns("target", "logs", "examples")
    return Workspace(shutil.copytree(demo.workspace.root, tmp_path / "copy", ignore=skipped))


@contextmanager
def writer(workspace, statement):
    """A client that has the warehouse open for writing, and at the end writes to it and dies."""
    command = [sys.executable, "-c", WRITER, workspace.warehouse_file]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as client:
        client.stdout.readline()
        yield
        client.communicate(statement.encode() + b"\n")


def test_a_writer_stops_the_swap_and_its_log_is_never_replayed_on_the_new_file(copy, demo, cli):
    new = shutil.copy(copy.warehouse_file, copy.private / "new.duckdb")
    with writer(copy, "delete from escapement"):
        with pytest.raises(EscapementError, match="is in use: it is open for writing"):
            swap(new, copy.warehouse_file)
        code, _, error = cli(copy, "sql", "from stocks")
        assert code == 1 and "is in use" in error and "escapement build" not in error
    assert "Another program has changed" in cli(copy, "sql", "from escapement")[2]
    swap(new, copy.warehouse_file)
    query = "from escapement order by all"
    assert Marts(copy).sql(query).equals(demo.sql(query))


@pytest.mark.parametrize(
    ("edit", "table"),
    [
        ("update brood_table set recruits = recruits + 1 where brood_year = 1996", "brood_table"),
        ("insert into goals from goals limit 1", "goals"),
        ("alter table sites rename site to place", "sites"),
        ("drop table tag_loss", "tag_loss"),
        ("create table extra as select 1 as n", "extra"),
    ],
)
def test_an_edited_warehouse_is_not_released(copy, cli, edit, table):
    with connect(copy.warehouse_file) as warehouse:
        warehouse.execute(edit)
    code, _, error = cli(copy, "release", "edited")
    assert code == 1 and f"edited after it was built, in {table}." in error
    assert not list(copy.releases.glob("*"))


def test_a_file_says_which_build_and_release_it_is(copy, cli):
    with connect(copy.warehouse_file) as warehouse:  # To open it for writing is no edit.
        warehouse.execute("force checkpoint")
    assert cli(copy, "release", "2024")[0] == 0
    release = Workspace(copy.releases / "2024")
    [own, sealed] = (Marts(w).sql("from provenance.build").to_dicts()[0] for w in (copy, release))
    assert (own["release"], sealed) == (None, own | {"release": "2024"})
    assert json.loads(release.manifest_file.read_bytes())["build_id"] == own["build_id"]


def test_a_damaged_cache_of_compiled_models_is_not_used(office, monkeypatch, tmp_path):
    monkeypatch.setenv("ESCAPEMENT_CACHE_DIR", str(tmp_path / "cache"))
    compiled.keep_compiled(
        office.workspace, compiled.digest_of_models(), '{"steps": [], "ending": "select 1"}'
    )
    assert compiled.kept_compiled(office.workspace).ending == "select 1"
    [file] = (tmp_path / "cache" / "compiled").iterdir()
    file.write_bytes(file.read_bytes().replace(b"select 1", b"select 2"))
    assert compiled.kept_compiled(office.workspace) is None

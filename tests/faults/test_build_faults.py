"""After any fault the last good warehouse opens, and the next build needs no cleaning by hand."""

import os
import shutil
import signal
import subprocess
import sys
import time

import pytest

import victim
from escapement.database import connect
from escapement.warehouse.build import build
from escapement.workspace import Workspace
from harness import Marts, Office

# dbt builds part of the project in the same way as all of it, and far sooner.
PART = ["+annual_harvest"]
BUILD_PART = f"""
import sys
from escapement.cli.main import main
from escapement.warehouse import build as module
whole = module.build
module.build = lambda workspace, progress, dbt: whole(workspace, progress, {PART})
sys.exit(main(["build"]))
"""
pytestmark = pytest.mark.xdist_group("build_faults")


@pytest.fixture(scope="module")
def builds(tmp_path_factory, built):
    """A workspace built with a harvest of 1 and since corrected to 2, and its next warehouse."""
    office = Office(tmp_path_factory.mktemp("stale"))
    office.load("harvest", "stock,year,harvest\nbear,2000,1")
    built(office.workspace)
    office.load("harvest", "stock,year,harvest\nbear,2000,2", mode="replace")
    fresh = Workspace(
        shutil.copytree(office.workspace.root, tmp_path_factory.mktemp("fresh") / "w")
    )
    built(fresh)
    with connect(fresh.warehouse_file) as warehouse:  # As dbt leaves it.
        warehouse.execute("drop schema provenance cascade")
    return office.workspace, fresh.warehouse_file


@pytest.fixture
def stale(builds, tmp_path):
    return Workspace(shutil.copytree(builds[0].root, tmp_path / "workspace"))


def harvest(workspace):
    return Marts(workspace).one("annual_harvest", "bear")["harvest"]


def test_a_build_killed_before_or_after_dbt_leaves_the_old_or_the_new(builds, stale):
    outcomes = set()
    for moment in victim.moments(2):
        code = victim.run(stale, "build", within=("build", "swap"), built=builds[1], **moment)
        assert code in (0, -signal.SIGKILL)
        outcomes.add(harvest(stale))
        if code == 0:
            break
    assert (outcomes, harvest(stale)) == ({1, 2}, 2)


def test_a_build_stopped_while_dbt_runs_leaves_the_old_warehouse(stale):
    for after, stop in [
        ("Building", lambda process: (time.sleep(1), process.kill())),
        ("Reading the ledger", lambda process: os.killpg(process.pid, signal.SIGKILL)),
        ("Reading the ledger", lambda process: os.killpg(process.pid, signal.SIGINT)),
        ("Reading the ledger", lambda process: process.kill()),
    ]:
        with subprocess.Popen(
            [sys.executable, "-c", BUILD_PART],
            cwd=stale.root,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        ) as process:
            next(line for line in process.stderr if after in line)
            stop(process)
            assert "Traceback" not in process.stderr.read()
        assert process.returncode in (1, -signal.SIGKILL)
        assert harvest(stale) == 1
    build(stale, select=PART)
    assert harvest(stale) == 2


@pytest.mark.parametrize("send", [signal.SIGINT, signal.SIGKILL])
def test_a_build_stopped_while_the_models_run_leaves_the_old_warehouse(stale, send):
    code = victim.run(stale, "build", within=("run",), line=2500, delay=0.01, send=send)
    assert (code, harvest(stale)) == (1 if send == signal.SIGINT else -send, 1)


def test_a_full_disk_fails_the_build_and_leaves_the_old_warehouse(builds, stale):
    assert victim.run(stale, "build", disk=10_000) == 1
    assert victim.run(stale, "build", disk=100_000, built=builds[1]) == 1
    assert harvest(stale) == 1
    assert victim.run(stale, "build", built=builds[1]) == 0
    assert harvest(stale) == 2


def test_a_reader_stays_connected_through_a_load_and_a_build(builds, stale, office):
    file = office.file("stock,year,harvest\nelk,2000,5")
    with connect(stale.warehouse_file, read_only=True) as reader:
        assert victim.run(stale, "load", "harvest", file) == 0
        assert victim.run(stale, "build", built=builds[1]) == 0
        assert reader.execute("select harvest from annual_harvest").fetchall() == [(1,)]
    assert harvest(stale) == 2


@pytest.mark.parametrize("keep", [None, 0, 5000, 20_000])
def test_a_deleted_or_damaged_warehouse_is_named_and_built_again(builds, stale, cli, keep):
    if keep is None:
        stale.warehouse_file.unlink()
    else:
        os.truncate(stale.warehouse_file, keep)
    code, _, error = cli(stale, "sql", "from annual_harvest")
    assert code == 1 and "escapement build" in error
    assert victim.run(stale, "build", built=builds[1]) == 0
    assert harvest(stale) == 2

"""After any fault the ledger holds all of a load or none, and the next command just works."""

import hashlib
import shutil
import signal
import subprocess
import sys

import polars as pl
import pytest

import victim
from escapement.database import connect
from escapement.workspace import Workspace

N_ROWS = 3000
WRITING = ("load_files", "append_load", "_insert", "archive", "_create")


@pytest.fixture
def files(office):
    """Two files for one command, so that half of it would show."""
    rows = pl.DataFrame({"year": 2000, "harvest": range(N_ROWS), "site": range(N_ROWS)})
    return [office.file(rows.with_columns(stock=pl.lit(stock))) for stock in ("bear", "elk")]


def held(workspace):
    """The rows in force, having checked that the record of them is whole."""
    if not workspace.ledger_file.exists():
        return 0
    with connect(workspace.ledger_file) as ledger:
        loads = ledger.execute("select n_rows, file_hash from loads").fetchall()
        query = "select count(*) from harvest semi join current_slices using (load_id, slice_id)"
        [(rows,)] = ledger.execute(query).fetchall()
    for _, digest in loads:
        assert hashlib.sha256((workspace.archive / digest).read_bytes()).hexdigest() == digest
    assert rows == sum(n_rows for n_rows, _ in loads)
    return rows


@pytest.mark.parametrize(("send", "step"), [(signal.SIGKILL, 11), (signal.SIGINT, 37)])
def test_a_load_that_is_stopped_is_whole_or_absent(files, cli, tmp_path, send, step):
    outcomes = set()
    for moment in victim.moments(step):
        workspace = Workspace.create(tmp_path / f"line-{moment['line']}")
        code = victim.run(workspace, "load", "harvest", *files, within=WRITING, send=send, **moment)
        assert code in (0, -signal.SIGKILL if send == signal.SIGKILL else 1)
        outcomes.add(held(workspace))
        assert cli(workspace, "load", "harvest", *files)[0] == 0
        assert held(workspace) == 2 * N_ROWS
        if code == 0:
            break
    assert outcomes == {0, 2 * N_ROWS}


@pytest.mark.parametrize("disk", [0, 20_000, 100_000, 400_000])
def test_a_full_disk_refuses_the_load_and_loses_nothing(office, files, cli, disk):
    office.load("harvest", "stock,year,harvest\nalder,2000,1")
    code = victim.run(office.workspace, "load", "harvest", *files, disk=disk)
    assert (code, held(office.workspace)) in {(1, 1), (0, 1 + 2 * N_ROWS)}
    assert code == 1 or disk > 20_000
    assert cli(office.workspace, "load", "harvest", *files)[0] == 0
    assert held(office.workspace) == 1 + 2 * N_ROWS


def test_a_second_writer_is_told_who_holds_the_lock_and_waits(office, files):
    command = [sys.executable, "-m", "escapement", "load", "harvest", files[0]]
    with office.workspace.writing("a build"):
        second = subprocess.Popen(
            command, cwd=office.workspace.root, stderr=subprocess.PIPE, text=True
        )
        assert "Waiting for a build (process" in second.stderr.readline()
        assert held(office.workspace) == 0
    second.communicate()
    assert (second.returncode, held(office.workspace)) == (0, N_ROWS)


@pytest.mark.parametrize("command", [["build"], ["history"], ["undo", "1"], ["init"]])
def test_a_ledger_from_a_newer_version_is_refused_untouched(office, cli, command):
    office.load("harvest", "stock,year,harvest\nalder,2000,1")
    with connect(office.workspace.ledger_file) as ledger:
        ledger.execute("update ledger_format set version = 99")
    before = office.workspace.ledger_file.read_bytes()
    code, _, error = cli(office.workspace, *command)
    assert code == 1 and "format version 99" in error and "Upgrade" in error
    assert office.workspace.ledger_file.read_bytes() == before


def test_a_damaged_ledger_is_not_overwritten(office, files, cli):
    office.workspace.ledger_file.write_bytes(b"not a database" * 1000)
    code, _, error = cli(office.workspace, "load", "harvest", files[0])
    assert code == 1 and "backup" in error
    assert office.workspace.ledger_file.read_bytes() == b"not a database" * 1000


def test_a_deleted_ledger_is_not_quietly_started_again(office, files, cli):
    office.load("harvest", files[0])
    office.workspace.ledger_file.unlink()
    office.workspace.warehouse_file.write_bytes(b"the last good warehouse")
    code, _, error = cli(office.workspace, "build")
    assert code == 1 and "backup" in error
    assert office.workspace.warehouse_file.read_bytes() == b"the last good warehouse"


def test_the_private_folder_can_be_deleted(office, files, cli):
    office.load("harvest", files[0])
    shutil.rmtree(office.workspace.private)
    assert cli(office.workspace, "load", "harvest", files[1])[0] == 0
    assert held(office.workspace) == 2 * N_ROWS

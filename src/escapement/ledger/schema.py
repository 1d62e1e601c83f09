"""The ledger's tables, its format version, and which of its rows are in force."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from escapement.database import Connection, connect, is_in_use, quote
from escapement.errors import EscapementError
from escapement.ingest.contract import contracts
from escapement.workspace import Progress, Workspace, silent

# Adding a table or a column needs no new version: opening a ledger adds whatever it lacks.
# Any other change needs a new version, and a tested migration from every earlier one.
FORMAT_VERSION = 1

# Raise this when a file that is already loaded would now be read better. Opening a ledger reads
# the loads of earlier readers again.
READER_VERSION = 2

_WAIT_SECONDS = 10
_STALE_LOADS = "select load_id from loads where coalesce(reader_version, 1) < ? order by load_id"
_RECORD = {
    "ledger_format": {"version": "integer"},
    "loads": {"load_id": "integer", "loaded_at": "timestamp", "n_rows": "integer"}
    | dict.fromkeys(["kind", "file_name", "file_hash", "options", "mode"], "varchar")
    | {"reader_version": "integer"},
    "retractions": {"load_id": "integer", "retracted_at": "timestamp"},
    "listings": {"load_id": "integer", "path": "varchar", "mode": "varchar"},
    "withdrawals": {"load_id": "integer", "by_load_id": "integer"},
    "findings": {"load_id": "integer", "source_sheet": "varchar", "source_row": "integer"}
    | dict.fromkeys(["column_name", "value", "rule", "outcome", "cause", "fix"], "varchar")
    | {"stock": "varchar", "year": "integer", "source_column": "varchar"},
}
_ROW_KEY = {"load_id": "integer", "slice_id": "integer"}

# The loads of files that an update found changed or gone. See listings.py.
WITHDRAWN = """
    select withdrawals.load_id
    from withdrawals anti join retractions on retractions.load_id = by_load_id"""

# What divides a slice further, by the column that gives it. Only --amend tells these apart.
DETAILS = {"size_class": "size_class", "estimate_method": "method"}


def slice_parts() -> list[str]:
    """The columns that divide a stock-year into slices, in any kind."""
    return sorted({part for contract in contracts().values() for part in contract.slice})


def overlap(a: str, b: str) -> str:
    """SQL that is true where two slices overlap. A part left blank covers every value.

    A slice `a` that holds only blanks stands in no other's way.
    """
    same = [f"{a}.{name} is not distinct from {b}.{name}" for name in ("kind", "stock", "year")]
    parts = [f"coalesce({a}.{quote(p)} = {b}.{quote(p)}, true)" for p in slice_parts()]
    return " and ".join([*same, *parts, f"{a}.is_blank is not true"])


def same_cell(a: str, b: str) -> str:
    """SQL that is true where two slices that overlap are also of one size class and method."""
    return " and ".join(f"{a}.{name} is not distinct from {b}.{name}" for name in DETAILS)


def _tables() -> dict[str, dict[str, str]]:
    slices = _ROW_KEY | {"kind": "varchar", "stock": "varchar", "year": "integer"}
    kinds = {kind: _ROW_KEY | contract.ledger_columns() for kind, contract in contracts().items()}
    slices |= dict.fromkeys([*slice_parts(), *DETAILS], "varchar") | {"is_blank": "boolean"}
    return _RECORD | {"slices": slices} | kinds


def standing_slices(loads: str = "true") -> str:
    """SQL for the slices in force, of the loads that meet a condition."""
    return f"""
        with standing as (
            select slices.*, loads.mode
            from slices join loads using (load_id) anti join retractions using (load_id)
            where {loads}
        )
        select * exclude (mode) from standing as old
        where load_id not in ({WITHDRAWN}) and not exists (
            from standing as new
            where new.load_id > old.load_id and {overlap("new", "old")}
                and (new.mode = 'replace' or new.mode = 'amend' and {same_cell("new", "old")})
        )"""


@contextmanager
def open_ledger(workspace: Workspace, progress: Progress = silent) -> Iterator[Connection]:
    """The ledger, made or brought up to date. Hold the workspace's lock around this."""
    path = workspace.ledger_file
    if not path.exists():
        _create(workspace)
    with _connect(path) as ledger:
        _check_version(ledger, workspace)
        _add_what_is_missing(ledger)
        if stale := ledger.execute(_STALE_LOADS, [READER_VERSION]).fetchall():
            from escapement.ingest.reread import reread  # It needs this module, and is seldom run.

            reread(ledger, workspace, [load_id for (load_id,) in stale], progress)
        yield ledger


@contextmanager
def trial_ledger(workspace: Workspace, progress: Progress = silent) -> Iterator[Connection]:
    """The ledger, for work that will be rolled back. Where there is none, none is made."""
    if workspace.ledger_file.exists():
        with open_ledger(workspace, progress) as ledger:
            yield ledger
    else:
        with connect(":memory:") as ledger:
            _add_what_is_missing(ledger)
            yield ledger


def _connect(path: Path) -> Connection:
    """The dbt process of a build that was just killed can hold the file for a moment more."""
    deadline = time.monotonic() + _WAIT_SECONDS
    while True:
        try:
            return connect(path)
        except duckdb.Error as error:
            is_held = is_in_use(error)
            if not is_held or time.monotonic() > deadline:
                way_out = (
                    "Close the program that has it open; analysts need only warehouse.duckdb."
                    if is_held
                    else "Restore it from a backup, or load the files in archive/ into a new "
                    "workspace."
                )
                raise EscapementError(f"{path} cannot be opened: {error}\n{way_out}") from None
        time.sleep(0.1)


def _create(workspace: Workspace) -> None:
    """Make the ledger aside, so that an interruption cannot leave half of one."""
    if any(workspace.archive.glob("[0-9a-f]" * 64)):
        raise EscapementError(
            f"{workspace.ledger_file} is missing, though files have been loaded here. Restore it "
            "from a backup. To start again, move archive/ away and load the files anew."
        )
    new = workspace.private / "ledger.duckdb"
    for leftover in workspace.private.glob("ledger.duckdb*"):
        leftover.unlink()
    with connect(new) as ledger:
        _add_what_is_missing(ledger)
        ledger.execute("insert into ledger_format values (?)", [FORMAT_VERSION])
    new.replace(workspace.ledger_file)


def _check_version(ledger: Connection, workspace: Workspace) -> None:
    try:
        [(version,)] = ledger.execute("select version from ledger_format").fetchall()
    except (duckdb.Error, ValueError):
        raise EscapementError(
            f"{workspace.ledger_file} is not a ledger: it has no format version. "
            "Restore it from a backup, or move it away and load again."
        ) from None
    if version > FORMAT_VERSION:
        raise EscapementError(
            f"{workspace.ledger_file} has format version {version}, and this escapement reads "
            f"up to {FORMAT_VERSION}. Upgrade escapement. The ledger was not changed."
        )


def _add_what_is_missing(ledger: Connection) -> None:
    present = set(
        ledger.execute(
            "select table_name, column_name from duckdb_columns() where not internal"
        ).fetchall()
    )
    tables, statements = {table for table, _ in present}, []
    for table, columns in _tables().items():
        lacking = [f"{quote(c)} {t}" for c, t in columns.items() if (table, c) not in present]
        if table in tables:
            statements += [f"alter table {quote(table)} add column {c}" for c in lacking]
        else:
            statements.append(f"create table {quote(table)} ({', '.join(lacking)})")
    if statements:
        statements.append(f"create or replace view current_slices as {standing_slices()}")
        ledger.execute(";\n".join(["begin", *statements, "commit"]))

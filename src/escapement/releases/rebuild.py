"""Make a release again from its recorded inputs, and compare every mart with the sealed one."""

import shutil
from pathlib import Path

import polars as pl

from escapement import __version__
from escapement.database import Connection, connect, literal, quote, records
from escapement.errors import EscapementError
from escapement.files import aside, sha256
from escapement.ledger.schema import open_ledger
from escapement.releases.diff import TOLERANCE
from escapement.releases.seal import open_release, restore_files
from escapement.warehouse.build import build
from escapement.warehouse.query import mart_columns, open_warehouse
from escapement.workspace import Progress, Workspace, silent


def rebuild(
    workspace: Workspace, name: str, out: Path | None = None, progress: Progress = silent
) -> list[str]:
    """The marts that come out differently. `out` keeps the workspace as it stood at the release."""
    release = open_release(workspace, name)
    if out and out.exists():
        raise EscapementError(f"{out} exists. Name a new folder for the rebuilt workspace.")
    with aside(out.parent if out else workspace.private / "rebuilds") as hidden:
        past = Workspace.create(hidden / "workspace")
        with open_warehouse(release) as sealed:
            [(version,)] = sealed.execute("select version from provenance.build").fetchall()
            if version != __version__:
                progress(f"The release was made by escapement {version}; this is {__version__}.")
            restore_files(sealed, past)
            with workspace.writing("a rebuild", progress):
                _restore_ledger(workspace, sealed, past)
        build(past, progress)
        differing = differing_marts(release, past)
        if out:
            past.root.rename(out)
    return differing


def _restore_ledger(workspace: Workspace, sealed: Connection, past: Workspace) -> None:
    """The ledger only grows, so a copy without what came later is the ledger as it was."""
    loads = records(sealed, "from provenance.loads")
    with open_ledger(workspace) as ledger:
        held = set(ledger.execute("select load_id, file_hash, options from loads").fetchall())
        ledger.execute("checkpoint")
    for load in loads:
        place, archived = f"Load {load['load_id']}", workspace.archive / load["file_hash"]
        if (load["load_id"], load["file_hash"], load["options"]) not in held:
            raise EscapementError(
                f"{place} ({load['file_name']}) of the release is not in {workspace.ledger_file}. "
                "Rebuild it in the workspace that made it."
            )
        if not archived.exists() or sha256(archived) != load["file_hash"]:
            raise EscapementError(
                f"{place}: {archived} is missing or altered. Restore it from a backup, or copy "
                f"the original {load['file_name']} there."
            )
        shutil.copyfile(archived, past.archive / archived.name)
    shutil.copyfile(workspace.ledger_file, past.ledger_file)
    last = max((load["load_id"] for load in loads), default=0)
    undone = [load["load_id"] for load in loads if load["status"] == "undone"]
    replaced = [load["load_id"] for load in loads if load["status"] == "replaced"]
    with connect(past.ledger_file) as ledger:
        for (table,) in ledger.execute(
            """select table_name from duckdb_columns() semi join duckdb_tables() using (table_oid)
            where column_name = 'load_id'"""
        ).fetchall():
            ledger.execute(f"delete from {quote(table)} where load_id > {last}")
        ledger.execute(f"delete from retractions where not list_contains({undone}, load_id)")
        ledger.execute(
            f"delete from withdrawals where by_load_id > {last} "
            f"or not list_contains({replaced}, load_id)"
        )


def differing_marts(old: Workspace, new: Workspace) -> list[str]:
    """The marts of `old` whose rows `new` does not have. Marts and columns may have been added."""
    with open_warehouse(old) as before, open_warehouse(new) as after:
        marts, now = mart_columns(before), mart_columns(after)
    marts.pop("data_dictionary")
    with connect(":memory:") as both:
        for name, workspace in (("old", old), ("new", new)):
            both.execute(f"attach {literal(str(workspace.warehouse_file))} as {name} (read_only)")
        return [
            mart
            for mart, columns in marts.items()
            if columns.items() - now.get(mart, {}).items() or _rows_differ(both, mart, columns)
        ]


def _rows_differ(both: Connection, mart: str, columns: dict[str, str]) -> bool:
    """Rows that are not identical are paired in order, and their figures compared closely."""
    figures = [column for column, data_type in columns.items() if data_type == "double"]
    listed = ", ".join(map(quote, [*(c for c in columns if c not in figures), *figures]))
    lost, gained = (
        both.sql(
            f"select {listed} from {a}.{quote(mart)} except all "
            f"select {listed} from {b}.{quote(mart)} order by all"
        ).pl()
        for a, b in (("old", "new"), ("new", "old"))
    )
    return lost.height != gained.height or not all(
        _are_close(lost[c], gained[c]) if c in figures else lost[c].equals(gained[c])
        for c in columns
    )


def _are_close(old: pl.Series, new: pl.Series) -> bool:
    is_close = old.is_close(new, rel_tol=TOLERANCE, abs_tol=TOLERANCE, nans_equal=True)
    return old.is_null().equals(new.is_null()) and bool(is_close.all())

"""What a warehouse was built from (its schema `provenance`), and whether that has changed."""

import json
from contextlib import suppress
from datetime import UTC, datetime
from importlib.metadata import version
from platform import python_version

import duckdb

from escapement import __version__
from escapement.database import Connection, connect, literal, records
from escapement.errors import EscapementError
from escapement.workspace import Progress, Workspace

LIBRARIES = ("duckdb", "dbt-core", "dbt-duckdb", "numpy", "scipy", "numba", "nutpie", "polars")
_MODEL_SUFFIXES = (".sql", ".yml", ".yaml", ".md", ".py")

_DESCRIPTIONS = {
    "build": {
        "": "One row: the software and the seed that made this warehouse.",
        "version": "The version of escapement.",
        "seed": "The seed from which every random stream derives.",
        "libraries": "The versions of Python and of the libraries that compute.",
        "build_id": "Names the build. The same loads, settings, models and code give the same.",
        "built_at": "When it was built, in UTC.",
        "release": "The name of the release that this file is. NULL if it is not one.",
    },
    "files": {
        "": "One row a file of the user's that the build read: the settings and any models.",
        "path": "Its place in the workspace.",
        "content": "Its text at the time of the build.",
    },
    "loads": {
        "": "One row a load that the ledger held at the time of the build.",
        "load_id": "Its number, in the order of loading.",
        "kind": "The kind of table.",
        "file_name": "The file's name.",
        "file_hash": "The file's SHA-256, which is its name in archive/.",
        "options": "How it was read, as JSON: the values of --set, --map and the like.",
        "mode": "new, replace, amend or append.",
        "loaded_at": "When it was loaded, in UTC.",
        "n_rows": "The rows that it brought.",
        "status": "in force, partly replaced, replaced or undone.",
    },
    "load_years": {
        "": "One row a load and a stock-year that it covers.",
        "load_id": "The load.",
        "stock": "The population.",
        "year": "The year. NULL for rows that belong to none.",
        "is_in_force": "Whether any of its rows for this year were in use.",
    },
}

_LOADS = """
    with standing as (
        select load_id, count(*) as n_slices, count(kept.load_id) as n_kept
        from {ledger}.slices
        left join {ledger}.current_slices as kept using (load_id, slice_id)
        group by load_id
    )
    select load_id, kind, file_name, file_hash, options, mode, loaded_at, n_rows,
        case
            when load_id in (select load_id from {ledger}.retractions) then 'undone'
            when n_kept = 0 then 'replaced'
            when n_kept < n_slices then 'partly replaced'
            else 'in force'
        end as status
    from {ledger}.loads left join standing using (load_id)
    order by load_id"""

_LOAD_YEARS = """
    select load_id, slices.stock, slices.year, count(kept.load_id) > 0 as is_in_force
    from ledger.slices left join ledger.current_slices as kept using (load_id, slice_id)
    group by all order by all"""


def user_files(workspace: Workspace) -> dict[str, str]:
    """The text of the settings and of the user's models, by path in the workspace."""
    models = [
        path
        for path in sorted(workspace.models.rglob("*"))
        if path.suffix in _MODEL_SUFFIXES
        and not any(part.startswith(".") for part in path.relative_to(workspace.models).parts)
    ]
    files = {}
    for path in filter(lambda path: path.is_file(), [workspace.settings_file, *models]):
        name, content = path.relative_to(workspace.root).as_posix(), path.read_bytes()
        try:
            files[name] = content.decode(json.detect_encoding(content))
        except UnicodeError:
            raise EscapementError(f"{name} is not text in UTF-8. Save it as UTF-8.") from None
    return files


def record_inputs(
    warehouse: Connection, workspace: Workspace, files: dict[str, str], seed: int, build_id: str
) -> None:
    """Store what this build read. Hold the workspace's lock from before the build."""
    libraries = [f"python {python_version()}", *(f"{name} {version(name)}" for name in LIBRARIES)]
    now = f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S}"
    rows = [
        f"insert into provenance.files values ({literal(p)}, {literal(t)})"
        for p, t in files.items()
    ]
    comments = [
        f"comment on {'column' if column else 'table'} provenance.{table}{column and '.'}{column} "
        f"is {literal(text)}"
        for table, columns in _DESCRIPTIONS.items()
        for column, text in columns.items()
    ]
    statements = [
        f"attach {literal(str(workspace.ledger_file))} as ledger (read_only)",
        "begin",
        "create schema provenance",
        f"""create table provenance.build as select {literal(__version__)} as version,
            '{seed}' as seed, {literal(", ".join(libraries))} as libraries,
            {literal(build_id)} as build_id, timestamp '{now}' as built_at,
            null::varchar as release""",
        "create table provenance.files (path varchar, content varchar)",
        f"create table provenance.loads as {_LOADS.format(ledger='ledger')}",
        f"create table provenance.load_years as {_LOAD_YEARS}",
        *rows,
        *comments,
        "commit",
        "detach ledger",
    ]
    warehouse.execute(";\n".join(statements))


def built_files(warehouse: Connection) -> dict[str, str]:
    """The user's files as the build read them."""
    return dict(warehouse.execute("select path, content from provenance.files").fetchall())


def changes_since_build(workspace: Workspace, warehouse: Connection) -> list[str]:
    """What the warehouse does not yet reflect. Hold the workspace's lock around this."""
    then = {load["load_id"]: load for load in records(warehouse, "from provenance.loads")}
    with connect(workspace.ledger_file, read_only=True) as ledger:
        now = {load["load_id"]: load for load in records(ledger, _LOADS.format(ledger="main"))}
    changes = []
    for load_id, load in sorted((then | now).items()):
        name = f"load {load_id} ({load['file_name']})"
        if load_id not in now:
            changes.append(f"{name} is not in the ledger")
        elif load_id not in then or then[load_id]["loaded_at"] != load["loaded_at"]:
            changes.append(f"{name} is new")
        elif load["status"] != then[load_id]["status"]:
            changes.append(f"{name} is now {load['status']}")
    built, present = built_files(warehouse), user_files(workspace)
    changes += [f"{p} changed" for p in sorted(built | present) if built.get(p) != present.get(p)]
    [(built_by,)] = warehouse.execute("select version from provenance.build").fetchall()
    if built_by != __version__:
        changes.append(f"escapement is now version {__version__}, not {built_by}")
    return changes


def stale_message(changes: list[str]) -> str:
    more = f", and {len(changes) - 4} more" if len(changes) > 4 else ""
    return f"The warehouse is out of date: {', '.join(changes[:4])}{more}. Run: escapement build"


def warn_if_stale(workspace: Workspace, warehouse: Connection, progress: Progress) -> None:
    """Tell a reader of newer inputs, unless a writer is at work or the ledger is unreadable."""
    from filelock import FileLock

    with suppress(OSError, duckdb.Error, EscapementError):
        if workspace.ledger_file.exists():
            with FileLock(workspace.lock_file, timeout=0):
                changes = changes_since_build(workspace, warehouse)
            if changes:
                progress(stale_message(changes))

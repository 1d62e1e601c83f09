"""Seal the warehouse as a release, and open one.

A release is a folder that reads like a workspace: the warehouse, the settings and models that made
it, and `release.json`, which lists its inputs and holds the warehouse's hash.
"""

import json
import re
import shutil
import stat
from datetime import UTC, datetime
from typing import Any

from escapement.database import Connection, connect, records
from escapement.errors import EscapementError, UsageError, suggest
from escapement.files import WINDOWS_DEVICES, aside, sha256, sync
from escapement.warehouse.checksums import refuse_if_edited
from escapement.warehouse.provenance import built_files, changes_since_build, stale_message
from escapement.warehouse.query import open_warehouse
from escapement.workspace import Progress, Workspace, silent


def release_names(workspace: Workspace) -> list[str]:
    return sorted(
        folder.name
        for folder in workspace.releases.glob("[!.]*")
        if Workspace(folder).manifest_file.exists()
    )


def seal(workspace: Workspace, name: str, progress: Progress = silent) -> Workspace:
    """Make a release of the current build, which must reflect the ledger and the settings."""
    if not re.fullmatch(r"\w([\w .-]{0,78}\w)?", name) or WINDOWS_DEVICES.fullmatch(name):
        raise UsageError(
            f'"{name}" cannot name a release, as it names a folder. Use at most 80 letters, '
            "digits, dots and hyphens, such as 2024-postseason."
        )
    with workspace.writing("a release", progress), open_warehouse(workspace) as warehouse:
        for other in workspace.releases.glob("*"):
            if other.name.casefold() == name.casefold():
                raise EscapementError(
                    f"{other} exists, and a release is never replaced. Choose another name."
                )
        if changes := changes_since_build(workspace, warehouse):
            raise EscapementError(f"{stale_message(changes)}\nNothing was released.")
        refuse_if_edited(warehouse, "Nothing was released.")
        with aside(workspace.releases) as hidden:
            release = Workspace(hidden / name)
            restore_files(warehouse, release)
            shutil.copyfile(workspace.warehouse_file, release.warehouse_file)
            with connect(release.warehouse_file) as copy:
                copy.execute("alter table provenance.build add if not exists release varchar")
                copy.execute("update provenance.build set release = ?", [name])
            manifest = _manifest(warehouse, name, sha256(release.warehouse_file))
            release.manifest_file.write_text(json.dumps(manifest, indent=2, default=str), "utf-8")
            for file in filter(lambda path: path.is_file(), release.root.rglob("*")):
                sync(file)
                file.chmod(file.stat().st_mode & ~(stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH))
            return Workspace(release.root.rename(workspace.releases / name))


def restore_files(warehouse: Connection, into: Workspace) -> None:
    """Write the settings and models as the build read them."""
    for path, text in ({into.settings_file.name: ""} | built_files(warehouse)).items():
        (into.root / path).parent.mkdir(parents=True, exist_ok=True)
        (into.root / path).write_bytes(text.encode())


def _manifest(warehouse: Connection, name: str, digest: str) -> dict[str, Any]:
    [build] = records(warehouse, "from provenance.build")
    loads = records(warehouse, "from provenance.loads order by load_id")
    return {
        "name": name,
        "released_at": datetime.now(UTC).isoformat(timespec="seconds"),
        "warehouse_sha256": digest,
        **{key: value for key, value in build.items() if key != "release"},
        "seed": int(build["seed"]),
        "loads": [load | {"options": json.loads(load["options"])} for load in loads],
        "files": built_files(warehouse),
    }


def open_release(workspace: Workspace, name: str) -> Workspace:
    """A release, once its warehouse is seen to be as it was sealed."""
    names = release_names(workspace)
    if name not in names:
        way_out = suggest(name, names) if names else "Make one with: escapement release NAME"
        raise EscapementError(f'{workspace.root} has no release "{name}". {way_out}')
    release = Workspace(workspace.releases / name)
    try:
        sealed = json.loads(release.manifest_file.read_bytes())["warehouse_sha256"]
        is_intact = sha256(release.warehouse_file) == sealed
    except (OSError, ValueError, KeyError, TypeError):
        is_intact = False
    if not is_intact:
        raise EscapementError(
            f"{release.root} is not as it was sealed: warehouse.duckdb does not have the hash in "
            "release.json. Restore the folder from a backup."
        )
    return release

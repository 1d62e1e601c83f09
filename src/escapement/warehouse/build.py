"""Build the warehouse in a private folder, then swap it in whole."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from escapement.database import connect
from escapement.errors import EscapementError, plural
from escapement.files import sync
from escapement.ledger.schema import open_ledger
from escapement.project import PROJECT
from escapement.settings.read import read_settings
from escapement.warehouse.provenance import record_inputs, user_files
from escapement.warehouse.user_models import as_in_workspace, make_types_plain, project_for
from escapement.workspace import Progress, Workspace, silent


def build(workspace: Workspace, progress: Progress = silent, select: Sequence[str] = ()) -> None:
    """Rebuild every mart from the ledger and the settings. A failure leaves the old warehouse.

    `select` takes dbt selectors, for work on the models: the warehouse then holds those alone.
    """
    with workspace.writing("a build", progress):
        files = user_files(workspace)
        settings = read_settings(workspace.settings_file)
        with open_ledger(workspace, progress) as ledger:
            rows = ledger.execute("select distinct stock from current_slices").fetchall()
        loaded = {stock for (stock,) in rows}
        progress(f"Building {plural(len(loaded), 'stock')}.")
        folder = workspace.private / "build"
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "tmp").mkdir(parents=True)
        _run_dbt(workspace, project_for(workspace, files), folder, progress, select)
        if user_files(workspace) != files:
            raise EscapementError(
                "escapement.yml or models/ was edited during the build. The warehouse was not "
                "changed: build again."
            )
        built = folder / workspace.warehouse_file.name
        with connect(built) as warehouse:
            make_types_plain(warehouse)
            record_inputs(warehouse, workspace, files, settings.general.seed)
            warehouse.execute("checkpoint")
        _swap(built, workspace.warehouse_file)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(exist_ok=True)  # Plain dbt builds here too, and makes no folders.


def _run_dbt(
    workspace: Workspace, project: Path, folder: Path, progress: Progress, select: Sequence[str]
) -> None:
    """dbt runs as a child, because in this process it would keep its files locked."""
    logs = workspace.private / "logs"
    logs.mkdir(exist_ok=True)
    command = [sys.executable, "-P", "-m", "escapement.warehouse.dbt_process", "build"]
    # dbt's saved parse holds its project's path, so each project has its own.
    target = workspace.private / "target" if project == PROJECT else project / "target"
    command += ["--project-dir", str(project), "--profiles-dir", str(project)]
    command += ["--target-path", str(target), "--log-path", str(logs)]
    command += ["--no-write-json", "--log-level", "none", "--log-level-file", "info"]
    command += ["--select", *select, "--indirect-selection", "cautious"] if select else []
    failures: list[dict[str, Any]] = []
    with (
        (logs / "output.log").open("w", encoding="utf-8") as output,
        subprocess.Popen(
            command,
            cwd=workspace.root,
            env=_environment(workspace, folder),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=output,
            text=True,
        ) as child,
    ):
        try:
            for line in child.stdout or ():
                event = json.loads(line)
                if "progress" in event:
                    progress(event["progress"])
                else:
                    failures.append(event)
            child.wait()
        finally:
            child.kill()
    if child.returncode:
        causes = [as_in_workspace(f"{each['place']}: {each['cause']}") for each in failures[:5]]
        raise EscapementError(
            "\n".join(causes or [f"The build stopped with status {child.returncode}."])
            + f"\nThe warehouse was not changed. The full logs are in {logs}."
        )


def _environment(workspace: Workspace, folder: Path) -> dict[str, str]:
    """The child writes only in the workspace, unless the caller has named a library's cache."""
    caches = {"NUMBA_CACHE_DIR": "numba", "MPLCONFIGDIR": "matplotlib"}
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("DBT_") and name != "ESCAPEMENT_WORKSPACE"
    }
    return (
        {name: str(workspace.cache / library) for name, library in caches.items()}
        | inherited
        | dict.fromkeys(["TMPDIR", "TEMP", "TMP"], str(folder / "tmp"))
        | {"XDG_CACHE_HOME": str(workspace.cache), "DO_NOT_TRACK": "1"}
    )


def _swap(built: Path, published: Path) -> None:
    sync(built)
    try:
        built.replace(published)
    except PermissionError:
        raise EscapementError(
            f"{published} is open in another program, so it cannot be replaced. The new build "
            f"is at {built}.\nClose the BI tools and SQL prompts that use it, and build again."
        ) from None
    # A log left by a client that wrote to the old file must not be replayed on the new one.
    published.with_name(published.name + ".wal").unlink(missing_ok=True)

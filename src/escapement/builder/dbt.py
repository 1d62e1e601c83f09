"""Run dbt, and keep what it compiles."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from escapement.builder.compiled import digest_of_models, keep_compiled, shared_cache
from escapement.errors import EscapementError
from escapement.progress import bar
from escapement.project import PROJECT
from escapement.workspace import Progress, Workspace

OWN_MODELS = "workspace"  # The folder under models/ that a user's own are copied to.


def run_dbt(
    workspace: Workspace,
    project: Path,
    folder: Path,
    progress: Progress,
    select: Sequence[str] = (),
    indirect: str = "cautious",
) -> None:
    """dbt runs as a child, because in this process it would keep its files locked."""
    logs, digest = log_folder(workspace), digest_of_models()
    command = [sys.executable, "-P", "-m", "escapement.builder.dbt_process", str(os.getpid())]
    # dbt's saved parse holds its project's path, so each project has its own.
    target = workspace.private / "target" if project == PROJECT else project / "target"
    command += ["build", "--project-dir", str(project), "--profiles-dir", str(project)]
    command += ["--target-path", str(target), "--log-path", str(logs)]
    command += ["--no-write-json", "--log-level", "none", "--log-level-file", "info"]
    command += ["--select", *select, "--indirect-selection", indirect] if select else []
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    temporary = dict.fromkeys(["TMPDIR", "TEMP", "TMP"], str(folder / "tmp"))
    failures: list[dict[str, Any]] = []
    with (
        (logs / "output.log").open("a" if indirect == "eager" else "w", encoding="utf-8") as output,
        subprocess.Popen(
            command,
            cwd=workspace.root,
            env=inherited | environment(workspace) | temporary | {"ESCAPEMENT_WORKSPACE": "."},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=output,
            text=True,
        ) as child,
        bar("Building", "step") as shown,
    ):
        try:
            for line in child.stdout or ():
                match json.loads(line):
                    case {"progress": message}:
                        progress(message)
                    case {"done": done, "total": total}:
                        shown.total = total
                        shown.update(done - shown.n)
                    case {"compiled": compiled}:
                        if project == PROJECT and not select and digest == digest_of_models():
                            keep_compiled(workspace, digest, json.dumps(compiled))
                    case failure:
                        failures.append(failure)
            child.wait()
        finally:
            child.kill()
    if child.returncode:
        causes = [f"{each['place']}: {each['cause']}" for each in failures[:5]]
        raise failed(workspace, causes or [f"The build stopped with status {child.returncode}."])


def log_folder(workspace: Workspace) -> Path:
    (workspace.private / "logs").mkdir(exist_ok=True)
    return workspace.private / "logs"


def failed(workspace: Workspace, causes: Sequence[str]) -> EscapementError:
    """The error that ends a build, with the user's files named as the user knows them."""
    text = "\n".join(causes)
    for slash in "/\\":
        text = text.replace(f"models{slash}{OWN_MODELS}{slash}", f"models{slash}")
    return EscapementError(
        f"{text}\nThe warehouse was not changed. The full logs are in {log_folder(workspace)}."
    )


def environment(workspace: Workspace) -> dict[str, str]:
    """Libraries write only in the workspace and the shared cache, unless the caller says where."""
    caches = {"NUMBA_CACHE_DIR": "numba", "MPLCONFIGDIR": "matplotlib"}
    shared = shared_cache(workspace)
    return {name: os.environ.get(name, str(shared / own)) for name, own in caches.items()} | {
        "ESCAPEMENT_WORKSPACE": str(workspace.root),
        "XDG_CACHE_HOME": str(workspace.cache),
        "DO_NOT_TRACK": "1",
    }

"""The demo workspace, made from `examples/`."""

import shutil
from pathlib import Path
from typing import Any

import yaml

from escapement.errors import EscapementError
from escapement.ingest.load import load_files
from escapement.ingest.options import ReadOptions
from escapement.project import PROJECT
from escapement.workspace import Progress, Workspace, silent

EXAMPLES = PROJECT / "examples"


def load_examples(folder: Path, progress: Progress = silent) -> Workspace:
    """Copy the examples into a workspace and load them.

    Each folder of `examples/` has a `loads.yml` that lists its files, and may have a
    `settings.yml` with its stocks' settings. Running this again loads whichever copies in the
    workspace were edited, as corrections.
    """
    workspace = Workspace(folder.resolve())
    copies = workspace.root / "examples"
    if not (copies / "tour.yml").exists():
        if workspace.exists:
            raise EscapementError(
                f"{workspace.root} is a workspace already, and the demo would mix its data "
                "with yours. Name a new folder with -w DIR."
            )
        shutil.copytree(EXAMPLES, copies, dirs_exist_ok=True, copy_function=shutil.copyfile)
    if not workspace.settings_file.exists():
        parts = [path.read_text("utf-8") for path in sorted(copies.glob("*/settings.yml"))]
        indented = [f"  {line}" for part in parts for line in part.splitlines()]
        workspace.settings_file.write_text("\n".join(["stocks:", *indented, ""]), "utf-8")
    for manifest in sorted(copies.glob("*/loads.yml")):
        progress(f"Loading {manifest.parent.name}.")
        for entry in _read(manifest):
            files = [manifest.parent / entry["file"]]
            options = ReadOptions(constants={k: str(v) for k, v in entry.get("set", {}).items()})
            load_files(workspace, entry["kind"], files, options, mode="replace")
    return workspace


def tour() -> tuple[str, list[str]]:
    """The stock whose brood table the demo shows, and queries to try."""
    document = _read(EXAMPLES / "tour.yml")
    return document["stock"], document["queries"]


def _read(path: Path) -> Any:
    return yaml.safe_load(path.read_bytes())

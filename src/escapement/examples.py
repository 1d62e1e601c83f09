"""The demo workspace, made from `examples/`."""

import shutil
from dataclasses import replace
from pathlib import Path

import yaml

from escapement.errors import EscapementError
from escapement.project import PROJECT
from escapement.updater.adding import entry_text
from escapement.updater.apply import load_listed
from escapement.updater.entries import read_entries
from escapement.workspace import Progress, Workspace, silent

EXAMPLES = PROJECT / "examples"


def copy_examples(folder: Path) -> Workspace:
    """Make a workspace of the examples. What is already there is kept.

    Each folder of `examples/` has a `loads.yml` that lists its files, and may have a
    `settings.yml` with its stocks' settings. The workspace's own two files are made from those.
    """
    workspace = Workspace(folder.resolve())
    copies = workspace.root / "examples"
    if not (copies / "tour.yml").exists():
        if workspace.exists or workspace.loads_file.exists():
            raise EscapementError(
                f"{workspace.root} is a workspace already, and the demo would mix its data "
                "with yours. Name a new folder with -w DIR."
            )
        shutil.copytree(EXAMPLES, copies, dirs_exist_ok=True, copy_function=shutil.copyfile)
    if not workspace.settings_file.exists():
        parts = [path.read_text("utf-8") for path in sorted(copies.glob("*/settings.yml"))]
        indented = [f"  {line}" for part in parts for line in part.splitlines()]
        workspace.settings_file.write_text("\n".join(["stocks:", *indented, ""]), "utf-8")
    if not workspace.loads_file.exists() or not read_entries(workspace.loads_file):
        lines = ["# Edit any of these files, and run: escapement update"]
        for listed in sorted(copies.glob("*/loads.yml")):
            place = f"examples/{listed.parent.name}"
            entries = [replace(e, file=f"{place}/{e.file}") for e in read_entries(listed)]
            lines += ["", *(f"- {entry_text(entry)}" for entry in entries)]
        workspace.loads_file.write_text("\n".join([*lines, ""]), "utf-8")
    return workspace


def load_examples(folder: Path, progress: Progress = silent) -> Workspace:
    """Copy the examples into a workspace and load them, as `escapement update` does.

    Running this again loads whichever copies were edited, and drops any rows that they have lost.
    """
    workspace = copy_examples(folder)
    progress("Loading the files in loads.yml.")
    for line in load_listed(workspace, allow_loss=True).lines:
        if " is new. " not in line:
            progress(line)
    return workspace


def tour() -> tuple[str, str, list[str]]:
    """The stock whose brood table the demo shows, what to say of it, and commands to try."""
    document = yaml.safe_load((EXAMPLES / "tour.yml").read_bytes())
    return document["stock"], document["about"], document["commands"]

"""What `escapement.load`, `build` and `update` do, and the `Outcome` that they return."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, get_args

import duckdb
import polars as pl

from escapement.errors import EscapementError, UsageError, suggest
from escapement.ingest.findings import RECORDED
from escapement.ingest.formats.frames import frame_bytes
from escapement.ingest.load import load_files, try_files
from escapement.ingest.options import ReadOptions
from escapement.ledger.listings import among
from escapement.ledger.schema import open_ledger
from escapement.ledger.write import Mode
from escapement.updater import update as updating
from escapement.updater.adding import load_and_list
from escapement.updater.moved import Moved
from escapement.workspace import Progress, Workspace, silent

_FINDINGS = pl.Schema({"load_id": pl.Int32} | dict(RECORDED))
_MOVED = pl.Schema(
    {"stock": pl.String, "mart": pl.String, "year": pl.Int32, "column": pl.String}
    | dict.fromkeys(["old", "new", "change", "percent"], pl.Float64)
)
_WARNINGS = pl.Schema(
    {"stock": pl.String, "year": pl.Int32} | dict.fromkeys(["subject", "code", "text"], pl.String)
)


@dataclass(frozen=True, repr=False, eq=False)
class Outcome:
    """What a command did. Printed, it reads as the command's own output.

    `loads` are the numbers of the loads that it made, and `findings` is what the guard found in
    them. `moved` has each figure of the escapements, runs and brood tables that the build changed.
    """

    lines: list[str]
    loads: list[int] = field(default_factory=list)
    findings: pl.DataFrame = field(default_factory=_FINDINGS.to_frame)
    moved: pl.DataFrame = field(default_factory=_MOVED.to_frame)
    new_warnings: pl.DataFrame = field(default_factory=_WARNINGS.to_frame)

    def __repr__(self) -> str:
        return "\n".join(self.lines)


def load(
    kind: str,
    source: Any,
    folder: str | os.PathLike[str],
    options: ReadOptions,
    mode: Any,
    name: str,
    dry_run: bool,
    add_to_list: bool,
    progress: Progress | None,
) -> Outcome:
    if mode not in get_args(Mode):
        raise UsageError(f'"{mode}" is not a mode. {suggest(str(mode), get_args(Mode))}')
    if add_to_list and not _paths(source):
        raise UsageError("A frame cannot be listed in loads.yml. Write it to a file first.")
    lines: list[str] = []
    say = _keeping(lines, progress)
    with _one_error(), _as_files(source, name) as files:
        if dry_run:
            workspace = Workspace(Path(folder).resolve())
            outcomes = try_files(workspace, kind, files, options, mode, say)
            return Outcome(lines + outcomes)
        workspace = Workspace.open(Path(folder))
        run = load_and_list if add_to_list else load_files
        outcomes = run(workspace, kind, files, options, mode=mode, progress=say)
        made = [int(line.split()[1][:-1]) for line in outcomes if _is_a_load(line)]
        return Outcome(lines + outcomes, made, _findings(workspace, made))


def build(folder: str | os.PathLike[str], dbt: bool, progress: Progress | None) -> Outcome:
    with _one_error():
        workspace = Workspace.open(Path(folder))
        moved = updating.build_and_compare(workspace, progress or silent, dbt=dbt)
    return Outcome([f"Built {workspace.warehouse_file}", *moved.lines()], **_frames(moved))


def update(folder: str | os.PathLike[str], progress: Progress | None, **flags: bool) -> Outcome:
    lines: list[str] = []

    def say(line: str) -> None:
        if line.startswith(("Warning:", "Set aside:", "Left out:")):
            lines.append(line)
        (progress or silent)(line)

    with _one_error():
        workspace = Workspace.open(Path(folder))
        loads, moved = updating.update(workspace, say, lines.append, **flags)
        findings = _findings(workspace, loads.load_ids)
    return Outcome(lines, loads.load_ids, findings, **(_frames(moved) if moved else {}))


def _is_a_load(line: str) -> bool:
    word, _, rest = line.partition(" ")
    return word == "Load" and rest.partition(": ")[0].isdigit()


def _keeping(lines: list[str], progress: Progress | None) -> Progress:
    def say(line: str) -> None:
        lines.append(line)
        (progress or silent)(line)

    return say


@contextmanager
def _one_error() -> Iterator[None]:
    try:
        yield
    except (OSError, duckdb.Error) as error:
        raise EscapementError(str(error)) from error


def _paths(source: Any) -> list[Path]:
    each = source if isinstance(source, list | tuple) else [source]
    is_paths = all(isinstance(path, str | os.PathLike) for path in each)
    return [Path(path).expanduser() for path in each] if is_paths else []


@contextmanager
def _as_files(source: Any, name: str) -> Iterator[list[Path]]:
    if paths := _paths(source):
        yield paths
        return
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / f"{Path(name).name.removesuffix('.parquet')}.parquet"
        file.write_bytes(frame_bytes(source))
        yield [file]


def _findings(workspace: Workspace, load_ids: list[int]) -> pl.DataFrame:
    if not load_ids:
        return _FINDINGS.to_frame()
    with workspace.writing("a look at the findings"), open_ledger(workspace) as ledger:
        found = ledger.sql(f"from findings where {among('load_id', load_ids)}").pl()
    return pl.DataFrame(found).select(_FINDINGS.names())


def _frames(moved: Moved) -> dict[str, Any]:
    figures = [
        (
            each.stock,
            each.subject,
            each.year,
            each.item,
            each.old,
            each.new,
            each.change,
            each.percent,
        )
        for each in moved.figures
        if isinstance(each.old, float) or isinstance(each.new, float)
    ]
    return {
        "moved": pl.DataFrame(figures, _MOVED, orient="row"),
        "new_warnings": pl.DataFrame(moved.new_warnings, _WARNINGS, orient="row"),
    }

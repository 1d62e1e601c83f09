"""Load files into a workspace: all of them, or none."""

import hashlib
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import polars as pl

from escapement.database import Connection
from escapement.errors import EscapementError, UsageError, plural
from escapement.ingest.contract import contract_of
from escapement.ingest.files import file_bytes
from escapement.ingest.findings import apply_findings, describe
from escapement.ingest.formats.limits import MB
from escapement.ingest.guard import guard
from escapement.ingest.layout import Layout, check_options, named_layout
from escapement.ingest.letter_case import in_one_case
from escapement.ingest.options import ReadOptions
from escapement.ingest.read import read_file
from escapement.ingest.suites import importing_meanwhile
from escapement.ledger.corrections import what_it_replaces
from escapement.ledger.in_force import InForce
from escapement.ledger.schema import open_ledger
from escapement.ledger.write import Load, Mode, append_load, earlier_load
from escapement.progress import bar, stages
from escapement.workspace import Progress, Workspace, silent


@dataclass(frozen=True)
class Part:
    """One file read as one kind. A layout that splits a file makes several of it."""

    load: Load
    content: bytes
    options: ReadOptions
    layout: Layout | None

    def guarded(
        self, ledger: Connection | None, progress: Progress, earlier_version: int | None = None
    ) -> tuple[pl.DataFrame, pl.DataFrame]:
        """The rows to record, and the findings."""
        contract, name = contract_of(self.load.kind), self.load.file_name
        is_large = len(self.content) > 20 * MB
        with stages(name, ["reading", "checking"], is_shown=is_large) as next_stage:
            with importing_meanwhile() if is_large else nullcontext():
                read = read_file(self.content, name, contract, self.options, self.layout, progress)
            next_stage()
            loaded = InForce(ledger, contract.kind, self.load.mode == "append", earlier_version)
            read = replace(read, rows=in_one_case(read.rows, contract, loaded))
            if is_large:
                progress(f"{name}: checking {plural(read.rows.height, 'row')}.")
            findings = guard(read, contract, loaded)
            rows = apply_findings(read.rows, findings, name)
        for line in describe(findings, name):
            progress(line)
        return rows, findings


def load_files(
    workspace: Workspace,
    kind: str,
    files: Sequence[Path],
    options: ReadOptions | None = None,
    *,
    mode: Mode = "new",
    progress: Progress = silent,
) -> list[str]:
    """Read, guard and record files of one kind in one transaction. Returns a line for each."""
    outcomes, contents = [], {}
    with (
        workspace.writing(f"a load of {kind}", progress),
        open_ledger(workspace, progress) as ledger,
    ):
        ledger.begin()
        with _loading_nothing_if_refused(), bar("Loading", "file", len(files)) as shown:
            for part in parts_of(kind, _counted(files, shown), options or ReadOptions(), mode):
                load = part.load
                if earlier := earlier_load(ledger, load):
                    outcomes.append(f"{load.file_name} is already loaded, as load {earlier}.")
                    continue
                rows, findings = part.guarded(ledger, progress)
                load_id = append_load(ledger, load, rows, findings)
                for line in what_it_replaces(ledger, load_id, load):
                    progress(line)
                contents[load.file_hash] = part.content
                outcomes.append(f"Load {load_id}: {summary(rows, findings, load)}.")
        for digest, content in contents.items():
            archive(workspace, digest, content)
        ledger.commit()
    return outcomes


def _counted(files: Iterable[Path], shown: Any) -> Iterator[Path]:
    for file in files:
        yield file
        shown.update()


def try_files(
    workspace: Workspace,
    kind: str,
    files: Sequence[Path],
    options: ReadOptions,
    mode: Mode,
    progress: Progress,
) -> list[str]:
    """Read and guard files as a load would, and record nothing. It needs no workspace."""
    outcomes, ledger = [], None
    with ExitStack() as stack, _loading_nothing_if_refused():
        if workspace.ledger_file.exists():
            stack.enter_context(workspace.writing("a dry run", progress))
            ledger = stack.enter_context(open_ledger(workspace, progress))
        for part in parts_of(kind, files, options, mode):
            rows, findings = part.guarded(ledger, progress)
            outcomes.append(f"Would load {summary(rows, findings, part.load)}.")
            if ledger and (obstacle := _obstacle(ledger, part.load, rows, findings)):
                outcomes.append(obstacle)
    return [*outcomes, "This was a dry run: nothing was loaded."]


def _obstacle(ledger: Connection, load: Load, rows: pl.DataFrame, findings: pl.DataFrame) -> str:
    """What earlier loads have to say to this one, if anything."""
    if earlier := earlier_load(ledger, load):
        return f"{load.file_name} is already loaded, as load {earlier}."
    ledger.begin()
    try:
        load_id = append_load(ledger, load, rows, findings)
        return "\n".join(what_it_replaces(ledger, load_id, load))
    except EscapementError as overlap:
        return str(overlap)
    finally:
        ledger.rollback()


@contextmanager
def _loading_nothing_if_refused() -> Iterator[None]:
    try:
        yield
    except UsageError:
        raise
    except EscapementError as error:
        raise EscapementError(f"{error}\nNothing was loaded.") from None


def parts_of(kind: str, files: Iterable[Path], options: ReadOptions, mode: Mode) -> Iterator[Part]:
    """Each file in turn, as each of the kinds that it holds."""
    check_options(options, contract_of(kind))
    layout = named_layout(options.layout, kind)
    kinds = sorted(layout.split, reverse=True) if layout and layout.split else [kind]
    for file in files:
        content = file_bytes(file)
        digest = hashlib.sha256(content).hexdigest()
        name = file.name.encode(errors="replace").decode()
        for each in kinds:  # Releases come before the inspections that are checked against them.
            load = Load(each, name, digest, options.to_json(), mode)
            yield Part(load, content, options, layout and layout.part(each))


def summary(rows: pl.DataFrame, findings: pl.DataFrame, load: Load) -> str:
    """What a load holds, in words."""
    stocks, years = rows["stock"].unique().sort(), rows["year"].drop_nulls().unique().sort()
    who = ", ".join(stocks) if len(stocks) <= 4 else plural(len(stocks), "stock")
    span = " to ".join(dict.fromkeys(map(str, [*years[:1], *years[-1:]])))
    found = f", with {plural(findings.height, 'finding')}" if findings.height else ""
    return (
        f"{plural(rows.height, 'row')} of {load.kind} for {who}{', ' if span else ''}{span}, "
        f"from {load.file_name}{found}"
    )


def archive(workspace: Workspace, digest: str, content: bytes) -> None:
    """Keep the file as it came. It is whole on disk before the ledger refers to it."""
    workspace.archive.mkdir(exist_ok=True)
    partial = workspace.private / "archiving"
    with partial.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    partial.replace(workspace.archive / digest)

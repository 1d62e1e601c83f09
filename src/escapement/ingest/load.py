"""Load files into a workspace: all of them, or none."""

import hashlib
import os
from collections.abc import Sequence
from pathlib import Path
from pkgutil import resolve_name

import polars as pl

from escapement.errors import EscapementError, UsageError, plural
from escapement.ingest.clean import clean
from escapement.ingest.columns import recognise
from escapement.ingest.contract import Contract, contract_of
from escapement.ingest.delimited import Table, read_table
from escapement.ingest.findings import apply_findings, describe
from escapement.ingest.guard import guard
from escapement.ingest.options import ReadOptions
from escapement.ledger.schema import open_ledger
from escapement.ledger.write import Load, Mode, append_load, earlier_load
from escapement.workspace import Progress, Workspace, silent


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
    contract, options = contract_of(kind), options or ReadOptions()
    outcomes, contents = [], {}
    with workspace.writing(f"a load of {kind}", progress), open_ledger(workspace) as ledger:
        try:
            ledger.begin()
            for file in files:
                content = _read(file)
                digest = hashlib.sha256(content).hexdigest()
                load = Load(kind, file.name, digest, options.to_json(), mode)
                if earlier := earlier_load(ledger, load):
                    outcomes.append(f"{file.name} is already loaded, as load {earlier}.")
                    continue
                rows, findings = _guarded_rows(content, file.name, contract, options, progress)
                load_id = append_load(ledger, load, rows, findings)
                contents[digest] = content
                outcomes.append(f"Load {load_id}: {_summary(rows, kind)}, from {file.name}.")
        except UsageError:
            raise
        except EscapementError as error:
            raise EscapementError(f"{error}\nNothing was loaded.") from None
        for digest, content in contents.items():
            _archive(workspace, digest, content)
        ledger.commit()
    return outcomes


def _read(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise EscapementError(f"{file}: {error.strerror}. Check the path.") from None


def _table(content: bytes, file_name: str, contract: Contract, options: ReadOptions) -> Table:
    own = resolve_name(contract.reader)(content, file_name, options) if contract.reader else None
    if own is None:
        return read_table(content, file_name)
    headers = [name for name in own.columns if name != "source_row"]
    cells = own.select(
        pl.col("source_row").cast(pl.Int32),
        pl.lit(None, pl.String).alias("source_sheet"),
        *[pl.col(name).cast(pl.String).alias(str(i)) for i, name in enumerate(headers)],
    )
    return Table(headers, cells)


def _guarded_rows(
    content: bytes, file_name: str, contract: Contract, options: ReadOptions, progress: Progress
) -> tuple[pl.DataFrame, pl.DataFrame]:
    found = recognise(_table(content, file_name, contract, options), contract, options, file_name)
    read_as = ", ".join(f"{name} from {origin}" for name, origin in found.origins.items())
    progress(f"{file_name}: {read_as}.")
    if found.ignored:
        progress(f"{file_name}: not used: {', '.join(found.ignored)}.")
    rows = clean(found, contract, file_name)
    findings = guard(rows, contract)
    rows = apply_findings(rows, findings, found.origins, file_name)
    for line in describe(findings, found.origins, file_name):
        progress(line)
    return rows, findings


def _summary(rows: pl.DataFrame, kind: str) -> str:
    stocks, years = rows["stock"].unique().sort(), rows["year"].drop_nulls().unique().sort()
    who = ", ".join(stocks) if len(stocks) <= 4 else plural(len(stocks), "stock")
    span = " to ".join(dict.fromkeys(map(str, [*years[:1], *years[-1:]])))
    return f"{plural(rows.height, 'row')} of {kind} for {who}{', ' if span else ''}{span}"


def _archive(workspace: Workspace, digest: str, content: bytes) -> None:
    """Keep the file as it came. It is whole on disk before the ledger refers to it."""
    workspace.archive.mkdir(exist_ok=True)
    partial = workspace.private / "archiving"
    with partial.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    partial.replace(workspace.archive / digest)

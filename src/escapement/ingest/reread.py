"""Give the loads of an earlier reader today's meaning, from their files in the archive."""

import hashlib
import json
from dataclasses import replace

import polars as pl
from polars import col

from escapement.database import Connection, quote
from escapement.errors import EscapementError, plural
from escapement.ingest.cells import TEXT
from escapement.ingest.contract import Contract, contract_of
from escapement.ingest.findings import apply_findings
from escapement.ingest.guard import guard
from escapement.ingest.layout import recorded_layout
from escapement.ingest.letter_case import in_one_case
from escapement.ingest.options import ReadOptions
from escapement.ingest.parse.values import without_missing
from escapement.ingest.read import read_file
from escapement.ingest.reading import Reading
from escapement.ingest.settle import settle
from escapement.ingest.words import text_of
from escapement.ledger.in_force import InForce
from escapement.ledger.schema import DETAILS, READER_VERSION
from escapement.ledger.write import Load, sliced, supersede_rows
from escapement.workspace import Progress, Workspace, silent


def reread(
    ledger: Connection, workspace: Workspace, load_ids: list[int], progress: Progress
) -> None:
    """Bring these loads up to date: all of them, or none. They keep their numbers and findings."""
    progress(f"Reading {plural(len(load_ids), 'load')} of an earlier escapement again, once.")
    ledger.begin()
    for load_id in load_ids:
        [fields] = ledger.execute(
            "select kind, file_name, file_hash, options, mode from loads where load_id = ?",
            [load_id],
        ).fetchall()
        load = Load(*fields)
        query = f"from {quote(load.kind)} where load_id = ? and slice_id is not null order by rowid"
        stored = ledger.sql(query, params=[load_id]).pl().cast({pl.String: TEXT})
        try:
            rows = _from_archive(ledger, workspace, load, stored)
        except (EscapementError, OSError) as error:
            rows = _from_stored_text(stored, load)
            cause = "it is missing or altered" if isinstance(error, OSError) else "it is refused"
            _record_fallback(ledger, load_id, cause)
            progress(
                f"Load {load_id}: {load.file_name} cannot be read again from archive/, because "
                f"{cause}. The text in the ledger is used."
            )
        if not _is_as_stored(rows, load, stored):
            supersede_rows(ledger, load_id, load, rows)
        ledger.execute(
            "update loads set reader_version = ? where load_id = ?", [READER_VERSION, load_id]
        )
    ledger.commit()


def _from_archive(
    ledger: Connection, workspace: Workspace, load: Load, stored: pl.DataFrame
) -> pl.DataFrame:
    content = (workspace.archive / load.file_hash).read_bytes()
    if hashlib.sha256(content).hexdigest() != load.file_hash:
        raise OSError(load.file_hash)
    contract, options = contract_of(load.kind), ReadOptions(**json.loads(load.options))
    layout = recorded_layout(str(options.layout) if options.layout else None, load.kind)
    read = read_file(content, load.file_name, contract, options, layout, silent)
    read = replace(read, rows=in_one_case(read.rows, contract, InForce(ledger, load.kind)))
    if _is_as_stored(read.rows, load, stored):  # Then the guard set nothing aside.
        return read.rows
    # The file was accepted against the history of its day, so today's has no say.
    findings = guard(read, contract, InForce(None, load.kind))
    return apply_findings(read.rows, findings, load.file_name)


def _is_as_stored(rows: pl.DataFrame, load: Load, stored: pl.DataFrame) -> bool:
    slices, rows = sliced(load, rows)
    is_divided = any(slices[name].count() for name in DETAILS if name in slices.columns)
    if rows.height != stored.height or is_divided or slices["is_blank"].any():
        return False
    return all(
        rows[old.name].cast(old.dtype).equals(old) if old.name in rows.columns else not old.count()
        for old in stored.drop("load_id")
    )


def _from_stored_text(stored: pl.DataFrame, load: Load) -> pl.DataFrame:
    """Each sheet settled afresh. The blank cells of a wide table, which were not kept, are lost."""
    contract = contract_of(load.kind)
    sheets = []
    for rows in stored.drop("load_id", "slice_id").partition_by("source_sheet"):
        if "blank" not in load.options:  # The user may have said what a blank means.
            rows = _without_defaults(rows, contract)
        kept = {"source_sheet", "stock", "year", contract.figure}
        kept |= {c.name.removesuffix("_text") for c in rows if c.count()}
        rows = rows.select(c.name for c in rows if c.name in kept or c.count())
        sheets.append(settle(rows, contract, Reading(load.file_name)))
    return pl.concat(sheets, how="diagonal")


def _without_defaults(rows: pl.DataFrame, contract: Contract) -> pl.DataFrame:
    """Null where the earlier reader put a default for a blank."""
    for name, column in contract.inputs.items():
        if column.default is None and name != "marked":
            continue
        is_stated = without_missing(text_of(rows, name)).is_not_null()
        is_default = col(name) == (column.default or False)
        rows = rows.with_columns(pl.when(~is_default | is_stated).then(name))
    return rows


def _record_fallback(ledger: Connection, load_id: int, cause: str) -> None:
    ledger.execute(
        "insert into findings (load_id, rule, outcome, cause, fix) values (?, ?, 'warn', ?, ?)",
        [
            load_id,
            "file_is_read_again",
            f"was loaded by an earlier escapement, and cannot be read again because {cause}",
            "If it is a wide table with blank cells, load it again with --replace.",
        ],
    )

"""Append a load to the ledger."""

from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from typing import Literal

import polars as pl

from escapement.database import Connection, quote
from escapement.errors import EscapementError, plural
from escapement.ingest.contract import contract_of
from escapement.ingest.findings import RECORDED
from escapement.ingest.words import is_empty, text_of
from escapement.ledger.schema import DETAILS, READER_VERSION, overlap

Mode = Literal["new", "replace", "amend", "append"]

_BATCH_ROWS = 2 * 122_880


@dataclass(frozen=True)
class Load:
    """A file, how it was read, and what to do where it overlaps earlier loads."""

    kind: str
    file_name: str
    file_hash: str
    options: str
    mode: Mode


def earlier_load(ledger: Connection, load: Load) -> int | None:
    """The load of this same file, read the same way, that makes this one needless.

    One that was since replaced can be loaded again, which is how to go back to it.
    """
    found = ledger.execute(
        """
        select load_id
        from loads anti join retractions using (load_id)
        join slices using (load_id)
        left join current_slices as standing using (load_id, slice_id)
        where loads.kind = $kind and file_hash = $hash and options = $options
        group by load_id
        having count(standing.stock) >= if($mode in ('replace', 'amend'), count(*), 1)
        order by load_id desc
        """,
        {"kind": load.kind, "hash": load.file_hash, "options": load.options, "mode": load.mode},
    ).fetchall()
    return int(found[0][0]) if found else None


def append_load(
    ledger: Connection,
    load: Load,
    rows: pl.DataFrame,
    findings: pl.DataFrame,
    *,
    may_overlap: bool = False,
) -> int:
    """Write a load inside the caller's transaction, and return its number.

    With `may_overlap`, the caller checks the overlaps itself.
    """
    [(load_id,)] = ledger.execute("select coalesce(max(load_id), 0) + 1 from loads").fetchall()
    slices, rows = sliced(load, rows)
    loaded_at = datetime.now(UTC).replace(tzinfo=None)
    record = {"loaded_at": loaded_at, "n_rows": rows.height, "reader_version": READER_VERSION}
    _insert(ledger, "loads", load_id, pl.DataFrame([asdict(load) | record]))
    _insert(ledger, "slices", load_id, slices)
    if load.mode == "new" and not may_overlap:
        _refuse_overlap(ledger, load_id, load.file_name)
    _insert(ledger, load.kind, load_id, rows)
    if findings.height:
        _insert(ledger, "findings", load_id, findings.select(RECORDED.names()))
    return int(load_id)


def supersede_rows(ledger: Connection, load_id: int, load: Load, rows: pl.DataFrame) -> None:
    """Give a load a new reading. The old rows stay in their table, and belong to no slice."""
    slices, rows = sliced(load, rows)
    ledger.execute(f"update {quote(load.kind)} set slice_id = null where load_id = ?", [load_id])
    ledger.execute("delete from slices where load_id = ?", [load_id])
    ledger.execute("update loads set n_rows = ? where load_id = ?", [rows.height, load_id])
    _insert(ledger, "slices", load_id, slices)
    _insert(ledger, load.kind, load_id, rows)


def sliced(load: Load, rows: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    """A load's slices, and its rows as the ledger stores them."""
    contract = contract_of(load.kind)
    parts = {name: name for name in ("stock", "year", *contract.slice)}
    parts |= {name: column for name, column in DETAILS.items() if column not in parts}
    keys = rows.select(**{name: column for name, column in parts.items() if column in rows.columns})
    slices = (
        keys.with_columns(rows.select("source_row", is_blank=_is_blank(load, rows)))
        .group_by(keys.columns)
        .agg(pl.col("is_blank").all())
        .sort(keys.columns)
        .with_row_index("slice_id", offset=1)
    )
    numbered = keys.join(slices, on=keys.columns, nulls_equal=True, maintain_order="left")
    stored = [name for name in contract.ledger_columns() if name in rows.columns]
    return slices.with_columns(kind=pl.lit(load.kind)), rows.select(*stored, numbered["slice_id"])


def _is_blank(load: Load, rows: pl.DataFrame) -> pl.Expr:
    """Whether a row says nothing that another load could contradict.

    A correction can say that a figure is unknown, but not by an empty cell of a wide table.
    """
    contract = contract_of(load.kind)
    if "source" in contract.slice:
        return pl.col("source").is_null()
    if contract.figure not in rows.columns:
        return pl.lit(False)
    is_blank = pl.col(contract.figure).is_null()
    if load.mode in ("replace", "amend"):
        is_blank &= is_empty(text_of(rows, contract.figure)) & ("source_column" in rows.columns)
    return is_blank


def _insert(ledger: Connection, table: str, load_id: int, frame: pl.DataFrame) -> None:
    # DuckDB writes batches in parallel, and best if each is a whole number of its row groups.
    ledger.register("incoming", frame.rechunk().to_arrow().to_reader(_BATCH_ROWS))
    ledger.execute(
        f"insert into {quote(table)} by name select ? as load_id, * from incoming", [load_id]
    )
    ledger.unregister("incoming")


def _refuse_overlap(ledger: Connection, load_id: int, file_name: str) -> None:
    clashes = ledger.execute(
        f"""
        select distinct old.stock, old.year, old.load_id, loads.file_name
        from current_slices as old
        join slices as new on new.load_id = $id and old.load_id < $id and {overlap("new", "old")}
        join loads on loads.load_id = old.load_id
        where old.is_blank is not true
        order by all
        """,
        {"id": load_id},
    ).fetchall()
    if clashes:
        stock, year, earlier, earlier_file = clashes[0]
        others = len({clash[:2] for clash in clashes}) - 1
        more = f", like {plural(others, 'other stock-year')}" if others else ""
        raise EscapementError(
            f"{file_name}: {stock} {year or ''} is already loaded from {earlier_file} "
            f"(load {earlier}){more}.\nSay --replace if this file corrects those rows, "
            "--amend if it corrects only its own size classes or methods, "
            "or --append if it holds more."
        )

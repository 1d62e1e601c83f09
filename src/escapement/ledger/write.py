"""Append a load to the ledger."""

from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from typing import Literal

import polars as pl

from escapement.database import Connection, quote
from escapement.errors import EscapementError, plural
from escapement.ingest.contract import contract_of
from escapement.ingest.findings import RECORDED
from escapement.ledger.schema import overlap

Mode = Literal["new", "replace", "append"]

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
        having count(standing.stock) >= if($mode = 'replace', count(*), 1)
        order by load_id desc
        """,
        {"kind": load.kind, "hash": load.file_hash, "options": load.options, "mode": load.mode},
    ).fetchall()
    return int(found[0][0]) if found else None


def slices_in_force(ledger: Connection) -> dict[int, int]:
    """How many slices of each load are in force."""
    return dict(ledger.sql("select load_id, count(*) from current_slices group by all").fetchall())


def append_load(ledger: Connection, load: Load, rows: pl.DataFrame, findings: pl.DataFrame) -> int:
    """Write a load inside the caller's transaction, and return its number."""
    contract = contract_of(load.kind)
    [(load_id,)] = ledger.execute("select coalesce(max(load_id), 0) + 1 from loads").fetchall()
    keys = [name for name in ("stock", "year", *contract.slice) if name in rows.columns]
    slices = rows.select(keys).unique().sort(keys).with_row_index("slice_id", offset=1)
    numbered = rows.select(keys).join(slices, on=keys, nulls_equal=True, maintain_order="left")
    stored = [name for name in contract.ledger_columns() if name in rows.columns]
    rows = rows.select(*stored, numbered["slice_id"])
    loaded_at = datetime.now(UTC).replace(tzinfo=None)
    record = asdict(load) | {"loaded_at": loaded_at, "n_rows": rows.height}
    _insert(ledger, "loads", load_id, pl.DataFrame([record]))
    _insert(ledger, "slices", load_id, slices.with_columns(kind=pl.lit(load.kind)))
    if load.mode == "new":
        _refuse_overlap(ledger, load_id, load.file_name)
    _insert(ledger, load.kind, load_id, rows)
    _insert(ledger, "findings", load_id, findings.select(RECORDED.names()))
    return int(load_id)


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
            "or --append if it holds more."
        )

"""What a build reads, and which stocks have changed since the last one.

A stock's marts follow from its own rows and settings, those of the stocks that `stock_ties`
ties to it, and what all share: the code, the seed and the names of the stocks.
"""

import hashlib
from dataclasses import dataclass
from importlib.metadata import version

import duckdb

from escapement.builder.compiled import digest_of_files, digest_of_models
from escapement.database import Connection
from escapement.errors import EscapementError
from escapement.ledger.schema import open_ledger
from escapement.project import PACKAGE
from escapement.settings.read import read_settings
from escapement.warehouse.checksums import edited_tables, record_checksums
from escapement.warehouse.provenance import LIBRARIES, user_files
from escapement.warehouse.query import open_warehouse
from escapement.workspace import Progress, Workspace

_SLICES = """
    select stock, bool_or(kind != 'goals'), md5(string_agg(slice, ',' order by slice))
    from (
        select stock, slices.kind,
            concat_ws(' ', load_id, slice_id, file_hash, loaded_at, reader_version) as slice
        from current_slices as slices join loads using (load_id)
    )
    group by stock"""
_LOADS = "select *, load_id in (select load_id from retractions) from loads order by load_id"


@dataclass(frozen=True)
class Inputs:
    """`stocks` has a digest for each loaded stock, and `shared` is that of what all depend on."""

    files: dict[str, str]
    seed: int
    stocks: dict[str, str]
    strays: set[str]  # Names in goals or in the settings alone. They may be slips for any stock.
    shared: str
    build_id: str

    @property
    def loaded(self) -> set[str]:
        return set(self.stocks)


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def read_inputs(workspace: Workspace, progress: Progress) -> Inputs:
    files, settings = user_files(workspace), read_settings(workspace.settings_file)
    with open_ledger(workspace, progress) as ledger:
        slices, loads = ledger.execute(_SLICES).fetchall(), ledger.execute(_LOADS).fetchall()
    parts: dict[str, list[object]] = {stock: [digest] for stock, _, digest in slices}
    for (stock, year), section in settings.stocks.items():
        parts.setdefault(stock, []).append((year, section.model_dump_json()))
    digests = {stock: _digest(own) for stock, own in sorted(parts.items())}
    loaded = {stock for stock, has_data, _ in slices if has_data}
    stocks = {stock: digest for stock, digest in digests.items() if stock in loaded}
    strays = {stock: digest for stock, digest in digests.items() if stock not in loaded}
    code = digest_of_models(), digest_of_files(PACKAGE, "**/*.py"), *map(version, LIBRARIES)
    listed = sorted({stock for stock, _ in settings.stocks})
    shared = _digest(code, settings.general.seed, list(stocks), listed, strays)
    build_id = _digest(shared, stocks, loads, files)[:16]
    return Inputs(files, settings.general.seed, stocks, set(strays), shared, build_id)


@dataclass(frozen=True)
class Previous:
    """A warehouse that this code built whole, and that has not been edited since."""

    build_id: str
    stocks: dict[str, str]
    ties: list[tuple[str, str]]

    def stocks_due(self, inputs: Inputs) -> set[str] | None:
        """Those that changed, and those tied to them. None if that is all."""
        due = {stock for stock, digest in inputs.stocks.items() if self.stocks[stock] != digest}
        while tied := {stock for tie in self.ties if due & set(tie) for stock in tie} - due:
            due |= tied
        return None if due >= inputs.loaded else due | inputs.strays


def read_previous(workspace: Workspace, inputs: Inputs) -> Previous | None:
    try:
        with open_warehouse(workspace) as warehouse:
            query = "select stock, digest from provenance.inputs"
            stocks = dict(warehouse.execute(query).fetchall())
            if stocks.pop(None, None) != inputs.shared or edited_tables(warehouse):
                return None
            [(build_id,)] = warehouse.execute("select build_id from provenance.build").fetchall()
            return Previous(build_id, stocks, read_ties(warehouse))
    except (EscapementError, duckdb.Error):  # It is missing, damaged, in use, or of an old version.
        return None


def read_ties(warehouse: Connection) -> list[tuple[str, str]]:
    return warehouse.execute("select stock, other_stock from warehouse.stock_ties").fetchall()


def record_state(warehouse: Connection, inputs: Inputs, *, is_whole: bool) -> None:
    """Store what lets the next build keep this one's rows."""
    rows = [(None, inputs.shared), *inputs.stocks.items()] if is_whole else []
    warehouse.execute(
        """create table provenance.inputs as
        select unnest(?::varchar[]) as stock, unnest(?::varchar[]) as digest""",
        [[stock for stock, _ in rows], [digest for _, digest in rows]],
    )
    warehouse.execute(
        """comment on table provenance.inputs is 'One row a stock: what its marts came from.';
        comment on column provenance.inputs.stock is 'The stock. NULL for what all stocks share.';
        comment on column provenance.inputs.digest is 'A SHA-256 of its inputs.'"""
    )
    record_checksums(warehouse)

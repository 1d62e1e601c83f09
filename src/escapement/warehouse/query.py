"""Read the warehouse."""

from collections.abc import Iterable
from pathlib import Path

import duckdb

from escapement.database import Connection, connect, is_in_use, literal, quote
from escapement.errors import EscapementError, suggest
from escapement.names import stock_name
from escapement.warehouse.checksums import edited_tables
from escapement.workspace import Progress, Workspace

# A user's model may have had one of these names before the mart did. The model then keeps the
# name, and the mart takes a prefix.
LATER_MARTS = {"caveats", "figure_caveats"}
RENAMED = "escapement_"


def open_warehouse(
    workspace: Workspace, warn: Progress | None = None, *, writes_in: Path | None = None
) -> Connection:
    """A connection that can write nothing, to the warehouse or to any file outside `writes_in`.

    `warn` is told if loads, settings or models have changed since the build.
    """
    path = workspace.warehouse_file
    if not path.exists():
        raise EscapementError(f"{path} has not been built. Run: escapement build")
    # Attached, because connecting by path reuses an older build that this process still has open.
    warehouse = connect(":memory:")
    try:
        warehouse.execute(f"attach {literal(str(path))} as warehouse (read_only); use warehouse")
        if writes_in:
            warehouse.execute(f"set allowed_directories = [{literal(str(writes_in))}]")
        warehouse.execute("set enable_external_access = false")
    except duckdb.Error as error:
        warehouse.close()
        if is_in_use(error):
            raise EscapementError(
                f"{path} is in use: another program has it open for writing. Close that program, "
                "or have it connect read-only."
            ) from None
        raise EscapementError(
            f"{path} cannot be opened: {error}\nMake it again with: escapement build"
        ) from None
    # DuckDB has replayed the log of some client that wrote to this file, or to the one before it.
    if warn and path.with_name(path.name + ".wal").exists() and edited_tables(warehouse):
        warn("Another program has changed the warehouse since it was built. Run: escapement build")
    if warn and _may_be_stale(workspace):
        from escapement.warehouse.provenance import warn_if_stale

        warn_if_stale(workspace, warehouse, warn)
    return warehouse


def _may_be_stale(workspace: Workspace) -> bool:
    """File times spare most queries the exact check."""
    built_at = workspace.warehouse_file.stat().st_mtime_ns
    inputs = [workspace.ledger_file, workspace.settings_file, workspace.models]
    inputs += workspace.models.rglob("*")
    return any(path.exists() and path.stat().st_mtime_ns >= built_at for path in inputs)


def known_stock(warehouse: Connection, text: str) -> str:
    """The stock that a user named."""
    stocks = chosen_stocks(warehouse)
    if stock_name(text) not in stocks:
        raise EscapementError(f'The warehouse has no stock "{text}". {suggest(text, stocks)}')
    return stock_name(text)


def chosen_stocks(warehouse: Connection, named: Iterable[str] = ()) -> list[str]:
    """The stocks that a user named or, with none named, all of them."""
    if chosen := {known_stock(warehouse, text) for text in named}:
        return sorted(chosen)
    return [
        stock for (stock,) in warehouse.execute("select stock from stocks order by 1").fetchall()
    ]


def mart_columns(warehouse: Connection) -> dict[str, dict[str, str]]:
    """Each mart's columns in order, with their types."""
    marts: dict[str, dict[str, str]] = {}
    for mart, column, data_type in warehouse.execute(
        """
        select table_name, column_name, lower(data_type) from duckdb_columns()
        where database_name = current_database() and schema_name = 'main' and not internal
        order by table_name, column_index"""
    ).fetchall():
        marts.setdefault(mart, {})[column] = data_type
    return marts


def own_marts(warehouse: Connection) -> dict[str, str]:
    """The table that holds each of the product's marts. An older release lacks the newer marts."""
    query = "select distinct mart from data_dictionary where subject != 'workspace'"
    tables = [table for (table,) in warehouse.execute(query).fetchall()]
    renamed = {RENAMED + mart: mart for mart in LATER_MARTS}
    return {renamed.get(table, table): table for table in tables}


def mart_key(warehouse: Connection, mart: str) -> list[str]:
    """The columns of a mart's grain. A user's model may state none."""
    query = f"select column_name from data_dictionary where mart = {literal(mart)} and is_key"
    return [column for (column,) in warehouse.execute(f"{query} order by position").fetchall()]


def mart_query(warehouse: Connection, mart: str, stocks: Iterable[str] | None = None) -> str:
    """SQL for a mart's rows in the order of its key. Rows of no stock are always among them."""
    query = f"select * from {quote(mart)}"
    if stocks is not None and "stock" in warehouse.sql(query).columns:
        query += f" where stock is null or stock in ({', '.join(['null', *map(literal, stocks)])})"
    key = mart_key(warehouse, mart)
    return f"{query} order by {', '.join(map(quote, key))}" if key else query

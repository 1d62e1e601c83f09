"""Read the warehouse."""

import duckdb

from escapement.database import Connection, connect, literal
from escapement.errors import EscapementError, suggest
from escapement.names import stock_name
from escapement.workspace import Workspace


def open_warehouse(workspace: Workspace) -> Connection:
    """A connection that can write nothing, to the warehouse or to any other file."""
    path = workspace.warehouse_file
    if not path.exists():
        raise EscapementError(f"{path} has not been built. Run: escapement build")
    # Attached, because connecting by path reuses an older build that this process still has open.
    warehouse = connect(":memory:")
    try:
        warehouse.execute(f"attach {literal(str(path))} as warehouse (read_only); use warehouse")
        warehouse.execute("set enable_external_access = false")
    except duckdb.Error as error:
        warehouse.close()
        raise EscapementError(
            f"{path} cannot be opened: {error}\nMake it again with: escapement build"
        ) from None
    return warehouse


def known_stock(warehouse: Connection, text: str) -> str:
    """The stock that a user named."""
    stocks = [stock for (stock,) in warehouse.execute("select stock from stocks").fetchall()]
    if stock_name(text) not in stocks:
        raise EscapementError(f'The warehouse has no stock "{text}". {suggest(text, stocks)}')
    return stock_name(text)

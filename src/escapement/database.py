"""DuckDB connections that never reach the network."""

from pathlib import Path
from typing import Any

import duckdb

Connection = duckdb.DuckDBPyConnection

OFFLINE = {"autoinstall_known_extensions": "false", "autoload_known_extensions": "false"}


def connect(path: Path | str, *, read_only: bool = False, **config: str) -> Connection:
    """Open a DuckDB file, with extension downloads off."""
    return duckdb.connect(str(path), read_only=read_only, config={**OFFLINE, **config})


def is_in_use(error: duckdb.Error) -> bool:
    """Whether a file could not be opened because another program holds it."""
    return "lock" in str(error).lower().split() or "used by another process" in str(error)


def quote(identifier: str) -> str:
    """An identifier that is safe in SQL, whatever it holds."""
    return '"' + identifier.replace('"', '""') + '"'


def literal(text: str) -> str:
    """Text that is safe in SQL, for the statements that take no parameters."""
    return "'" + text.replace("'", "''") + "'"


def records(connection: Connection, query: str) -> list[dict[str, Any]]:
    """The rows of a query as dictionaries."""
    result = connection.execute(query)
    columns = [column[0] for column in result.description]
    return [dict(zip(columns, row, strict=True)) for row in result.fetchall()]

"""The marts as polars frames: what `escapement.open` returns."""

import os
import warnings
from typing import Any, Self

import duckdb
import polars as pl

from escapement.errors import EscapementError, suggest
from escapement.releases.seal import open_release
from escapement.warehouse.query import known_stock, mart_columns, mart_query, open_warehouse
from escapement.workspace import Workspace


class Warehouse:
    """One build, read-only. It stays the same through later builds: open it again to see them."""

    def __init__(self, folder: str | os.PathLike[str], release: str | None = None) -> None:
        workspace = Workspace.open(os.fspath(folder))
        if release is not None:
            workspace = open_release(workspace, release)
        self.path = workspace.warehouse_file
        self._connection = open_warehouse(workspace, warnings.warn)

    @property
    def marts(self) -> list[str]:
        """The names of the tables. `table("data_dictionary")` describes them."""
        return list(mart_columns(self._connection))

    def sql(self, query: str, *parameters: Any) -> pl.DataFrame:
        """The result of a query, with a parameter for each `?`."""
        try:
            result = self._connection.sql(query, params=list(parameters) or None)
            return pl.DataFrame(None if result is None else result.pl())
        except duckdb.Error as error:
            raise EscapementError(str(error)) from None

    def table(self, mart: str, stock: str | None = None) -> pl.DataFrame:
        """A mart in the order of its key: all of it, or one stock's rows."""
        if mart not in self.marts:
            raise EscapementError(f'There is no mart "{mart}". {suggest(mart, self.marts)}')
        stocks = None if stock is None else [known_stock(self._connection, stock)]
        return self.sql(mart_query(self._connection, mart, stocks))

    def brood_table(self, stock: str) -> pl.DataFrame:
        """A stock's brood table."""
        return self.table("brood_table", stock)

    def close(self) -> None:
        """Let go of the file. On Windows a build cannot replace it until then."""
        self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Warehouse({str(self.path)!r})"

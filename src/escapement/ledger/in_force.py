"""The rows already loaded, against which a new file is checked."""

from dataclasses import dataclass

import polars as pl

from escapement.database import Connection, quote


@dataclass(frozen=True)
class InForce:
    """Reads the ledger for a load of one kind. A dry run in a new workspace has no ledger."""

    ledger: Connection | None
    kind: str
    is_appending: bool = False

    def same_years(self, rows: pl.DataFrame, kind: str, query: str) -> pl.DataFrame | None:
        """A query over `loaded`: the rows of a kind in these rows' stock-years. None if empty."""
        return self._ask(rows, kind, "semi join incoming using (stock, year)", query)

    def other_years(self, rows: pl.DataFrame, query: str) -> pl.DataFrame | None:
        """A query over `loaded`: this kind's rows in the other years of these rows' stocks."""
        joins = "semi join incoming using (stock) anti join incoming as own using (stock, year)"
        return self._ask(rows, self.kind, joins, query)

    def _ask(self, rows: pl.DataFrame, kind: str, joins: str, query: str) -> pl.DataFrame | None:
        if self.ledger is None:
            return None
        has_kind = self.ledger.execute("from slices where kind = ? limit 1", [kind]).fetchall()
        if not has_kind:
            return None
        incoming = rows.select("stock", "year").unique().cast({"stock": pl.String})
        self.ledger.register("incoming", incoming.to_arrow())
        found = self.ledger.sql(
            f"""
            with wanted as (select load_id, slice_id from current_slices {joins}),
            loaded as (from {quote(kind)} semi join wanted using (load_id, slice_id))
            {query}
            """
        ).pl()
        self.ledger.unregister("incoming")
        return found.cast({pl.String: pl.Categorical}) if found.height else None

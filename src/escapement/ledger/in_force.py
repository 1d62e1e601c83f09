"""The rows already loaded, against which a new file is checked."""

from dataclasses import dataclass, field

import polars as pl

from escapement.database import Connection, quote


@dataclass(frozen=True)
class InForce:
    """Reads the ledger for a load of one kind. A dry run in a new workspace has no ledger.

    `earlier_version` is the load of the same file, which these rows are to take the place of.
    """

    ledger: Connection | None
    kind: str
    is_appending: bool = False
    earlier_version: int | None = None
    _years: dict[str, set[tuple[str, int | None]]] = field(default_factory=dict, compare=False)

    def same_years(self, rows: pl.DataFrame, kind: str, query: str) -> pl.DataFrame | None:
        """A query over `loaded`: the rows of a kind in these rows' stock-years. None if empty."""
        if self._ever_loaded(rows, kind).isdisjoint(_years_of(rows)):
            return None
        return self._ask(rows, kind, "semi join incoming using (stock, year)", query)

    def other_years(self, rows: pl.DataFrame, query: str) -> pl.DataFrame | None:
        """A query over `loaded`: this kind's rows in the other years of these rows' stocks.

        For a file that has gained a year, its earlier version is history too.
        """
        if not self.earlier_version and self._ever_loaded(rows, self.kind) <= _years_of(rows):
            return None
        joins = "semi join incoming using (stock) anti join incoming as own using (stock, year)"
        if self.earlier_version:
            earlier = f"(from slices where load_id = {self.earlier_version})"
            joins += f"""
                union select load_id, slice_id from {earlier}
                semi join (from incoming anti join {earlier} using (stock, year)) using (stock)"""
        return self._ask(rows, self.kind, joins, query)

    def _ever_loaded(self, rows: pl.DataFrame, kind: str) -> set[tuple[str, int | None]]:
        """The stock-years that any load gave these rows' stocks. They spare most files a query."""
        if self.ledger and kind not in self._years:
            query = "select distinct stock, year from slices where kind = ?"
            self._years[kind] = set(self.ledger.execute(query, [kind]).fetchall())
        stocks = set(rows["stock"].unique())
        return {year for year in self._years.get(kind, ()) if year[0] in stocks}

    def _ask(self, rows: pl.DataFrame, kind: str, joins: str, query: str) -> pl.DataFrame | None:
        if self.ledger is None:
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


def _years_of(rows: pl.DataFrame) -> set[tuple[str, int | None]]:
    """A row with no year matches none."""
    return set(rows.select("stock", "year").unique().drop_nulls().iter_rows())

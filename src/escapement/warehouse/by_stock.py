"""The marts one stock at a time, for the workbook, the report and `explain`."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from escapement.database import Connection, literal, records
from escapement.warehouse.query import mart_query, own_marts
from escapement.years import year_spans

Row = dict[str, Any]

LOAD_YEARS = "from provenance.loads join provenance.load_years using (load_id) order by load_id"


class _MartRow(Row):
    """A release that an earlier version sealed lacks the newer columns: they read as unknown."""

    def __missing__(self, column: str) -> None:
        return None


class StockRows:
    """Runs each query once for all the chosen stocks, and hands out one stock's rows."""

    def __init__(self, warehouse: Connection, stocks: list[str]) -> None:
        self.warehouse = warehouse
        self.stocks = stocks
        self.present = own_marts(warehouse)
        self._results: dict[str, dict[str, list[Row]]] = {}

    def of(self, stock: str, source: str) -> list[Row]:
        """`source` is a mart, which comes in the order of its key, or a query with `stock`."""
        if source.isidentifier() and source not in self.present:
            return []
        if source not in self._results:
            if source.isidentifier():
                query = mart_query(self.warehouse, self.present[source], self.stocks)
            else:
                query = f"from ({source}) where stock in ({', '.join(map(literal, self.stocks))})"
            self._results[source] = defaultdict(list)
            for row in records(self.warehouse, query):
                self._results[source][row["stock"]].append(_MartRow(row))
        return self._results[source][stock]


@dataclass(frozen=True)
class Stock:
    """One stock's rows of any mart."""

    key: str
    marts: StockRows

    @property
    def name(self) -> str:
        return str(self.rows("stocks")[0]["name"])

    def rows(self, source: str, /, **equal: Any) -> list[Row]:
        """The rows whose columns have the given values."""
        rows = self.marts.of(self.key, source)
        return [row for row in rows if all(row[c] == value for c, value in equal.items())]

    def sources(self) -> list[Row]:
        """The loads in force for this stock, each with the years that it supplies."""
        loads = self.rows(
            """
            select stock, load_id, kind, file_name, file_hash, loaded_at,
                list(year) filter (year is not null) as years
            from provenance.loads join provenance.load_years using (load_id)
            where is_in_force group by all order by load_id"""
        )
        return [load | {"years": year_spans(load["years"] or [])} for load in loads]


def each_stock(warehouse: Connection, stocks: list[str]) -> list[Stock]:
    marts = StockRows(warehouse, stocks)
    return [Stock(stock, marts) for stock in stocks]


def years_by(rows: list[Row], column: str, year: str = "year") -> dict[Any, str]:
    """Each value of a column, with the years that have it.

    >>> years_by([{"year": y, "method": "weir"} for y in (2001, 2002, 2005)], "method")
    {'weir': '2001-2002, 2005'}
    """
    years = defaultdict(list)
    for row in rows:
        if row[column] is not None:
            years[row[column]].append(row[year])
    return {value: year_spans(own) for value, own in years.items()}

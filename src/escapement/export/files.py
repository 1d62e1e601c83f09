"""Write the chosen formats into a folder."""

from collections.abc import Collection, Iterable
from pathlib import Path

from escapement.cells import inert, inert_sql
from escapement.database import Connection, literal, quote
from escapement.export.run_table import write_run_tables
from escapement.export.workbook import write_workbook
from escapement.files import delivering
from escapement.warehouse.by_stock import each_stock
from escapement.warehouse.query import chosen_stocks, mart_columns, mart_query, open_warehouse
from escapement.workspace import Progress, Workspace, silent


def export(
    workspace: Workspace,
    out: Path,
    formats: Collection[str],
    named: Iterable[str] = (),
    progress: Progress = silent,
) -> list[Path]:
    """Export the named stocks, or all. Returns the workbook and the folders written."""
    with open_warehouse(workspace) as warehouse:  # Refuse before any folder is made.
        only = chosen_stocks(warehouse, named) if named else None
    with (
        delivering(out) as folder,
        open_warehouse(workspace, progress, writes_in=folder) as warehouse,
    ):
        stocks = each_stock(warehouse, only or chosen_stocks(warehouse))
        if "xlsx" in formats:
            write_workbook(warehouse, stocks, folder / "escapement.xlsx", progress)
        for form in ("csv", "parquet"):
            if form in formats:
                _write_marts(warehouse, only, folder / form, form)
        if "run-table" in formats:
            write_run_tables(stocks, folder / "run-tables", progress)
        return sorted(out / path.name for path in folder.iterdir())


def _write_marts(warehouse: Connection, stocks: list[str] | None, folder: Path, form: str) -> None:
    folder.mkdir()
    for mart, columns in mart_columns(warehouse).items():
        query = mart_query(warehouse, mart, stocks)
        if form == "csv":
            cells = [
                f"{inert_sql(quote(c)) if kind == 'varchar' else quote(c)} as {quote(inert(c))}"
                for c, kind in columns.items()
            ]
            query = f"select {', '.join(cells)} from ({query})"
        file = folder / f"{mart}.{form}"
        warehouse.execute(f"copy ({query}) to {literal(str(file))} (format {form})")

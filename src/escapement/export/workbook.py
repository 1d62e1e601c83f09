"""An Excel workbook: a brood table for each stock, the summary marts, and their sources."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

import xlsxwriter

from escapement.database import Connection, records
from escapement.errors import EscapementError
from escapement.files import safe_names
from escapement.warehouse.brood_layout import BroodLayout, brood_layout
from escapement.warehouse.by_stock import Stock
from escapement.warehouse.query import mart_query, own_marts
from escapement.workspace import Progress

MAX_ROWS = 1_048_576

_MARTS = {
    "escapement": "Escapement",
    "total_run": "Total run",
    "annual_harvest": "Annual harvest",
    "age_composition": "Age composition",
    "goal_status": "Goal status",
    "spawner_recruit": "Spawner-recruit fits",
    "total_forecasts": "Total forecasts",
    "caveats": "Caveats",
}
# Excel keeps the name History for itself.
_OWN_SHEETS = ("Notes", "Sources", "Columns", "History", *_MARTS.values())

# The cell keeps every digit. Shown are whole fish, and three decimals of small figures.
_FIGURE = "[>=100]#,##0;[<0.001]General;0.000"
_WARN = "#A3400B"
_HEAD = {"bold": True, "bg_color": "#E6EEF2", "text_wrap": True, "valign": "bottom"}
_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 14},
    "head": _HEAD | {"bottom": 1},
    "head_right": _HEAD | {"bottom": 1, "align": "right"},
    "band": _HEAD,
    "span": _HEAD | {"bottom": 1, "align": "center_across"},
    "year": {"num_format": "0", "align": "left"},
    "fish": {"num_format": "#,##0"},
    "ratio": {"num_format": "0.00"},
    "figure": {"num_format": _FIGURE},
    "date": {"num_format": "yyyy-mm-dd", "align": "left"},
    "note": {"font_size": 9, "text_wrap": True, "valign": "top"},
    "warning": {"font_size": 9, "text_wrap": True, "valign": "top", "font_color": _WARN},
    "mark": {"bold": True, "font_color": _WARN, "align": "right"},
    "link": {"font_color": "#1F5F7A", "underline": 1},
}


class _Book:
    """Writes each value by its type, so that text is never read as a formula or a link."""

    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self.styles = {name: workbook.add_format(style) for name, style in _STYLES.items()}

    def put(self, sheet: Any, row: int, column: int, value: Any, style: str | None = None) -> None:
        if value is None:
            sheet.write_blank(row, column, None, self.styles[style] if style else None)
        elif isinstance(value, bool):
            sheet.write_boolean(row, column, value)
        elif isinstance(value, int | float):
            usual = "figure" if isinstance(value, float) else "plain"
            sheet.write_number(row, column, value, self.styles[style or usual])
        elif isinstance(value, date):
            sheet.write_datetime(row, column, value, self.styles["date"])
        else:
            text = str(value)
            # XlsxWriter takes text of this shape for its own markup, and would not escape it.
            text += " " if text.startswith("<r>") and text.endswith("</r>") else ""
            sheet.write_string(row, column, text, self.styles[style or "plain"])

    def listing(self, title: str, columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
        """A sheet with a header that stays in view, and filters."""
        sheet = self.workbook.add_worksheet(title)
        for i, name in enumerate(columns):
            texts = [len(row[i]) for row in rows if isinstance(row[i], str)]
            sheet.set_column(i, i, min(max(len(name) + 4, *texts, 10), 70) + 1)
            self.put(sheet, 0, i, name, "head")
        for n, row in enumerate(rows, 1):
            for i, value in enumerate(row):
                self.put(sheet, n, i, value)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), len(columns) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)


def write_workbook(
    warehouse: Connection, stocks: list[Stock], path: Path, progress: Progress
) -> None:
    options = {"tmpdir": str(path.parent), "nan_inf_to_errors": True}
    book = _Book(xlsxwriter.Workbook(str(path), options))
    layouts = {stock: layout for stock in stocks if (layout := brood_layout(stock))}
    names = safe_names((stock.key for stock in layouts), map(str.lower, _OWN_SHEETS), limit=31)
    _notes_sheet(book, warehouse, {names[stock.key]: stock for stock in layouts})
    for stock, layout in layouts.items():
        _brood_sheet(book, names[stock.key], stock, layout)

    listed, tables = {}, own_marts(warehouse)
    for mart, title in _MARTS.items():
        if not (table := tables.get(mart)):
            continue
        result = warehouse.execute(mart_query(warehouse, table, [stock.key for stock in stocks]))
        columns, rows = [column[0] for column in result.description], result.fetchall()
        if len(rows) >= MAX_ROWS:
            progress(f"{mart} is too long for a sheet, and is left out. Use --stock, or its CSV.")
        elif rows:
            book.listing(title, columns, rows)
            listed[table] = title
    columns = ["stock", "load_id", "kind", "file_name", "years", "loaded_at", "file_hash"]
    loads = [[load[c] for c in columns] for stock in stocks for load in stock.sources()]
    book.listing("Sources", columns, loads)
    meanings = [
        [listed[entry["mart"]], entry["column_name"], entry["description"]]
        for entry in records(warehouse, "from data_dictionary order by mart, position")
        if entry["mart"] in listed
    ]
    book.listing("Columns", ["sheet", "column", "meaning"], meanings)
    try:
        book.workbook.close()
    except xlsxwriter.exceptions.FileCreateError as error:
        raise EscapementError(f"{path.name} cannot be written: {error}") from None


def _notes_sheet(book: _Book, warehouse: Connection, sheets: dict[str, Stock]) -> None:
    [build] = records(warehouse, "from provenance.build")
    sheet = book.workbook.add_worksheet("Notes")
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 34)
    sheet.set_column(1, 1, 60)
    book.put(sheet, 0, 0, "Escapement estimates and brood tables", "title")
    lines = [
        f"Made by escapement {build['version']}, with seed {build['seed']}.",
        "Cells hold every digit and are rounded only for show. A blank is unknown, not zero.",
        "Caveats lists each warning (the figure may be wrong) and note (how it was made).",
        "Sources lists the files behind the figures, and Columns says what each column means.",
    ]
    for row, line in enumerate(lines, 2):
        book.put(sheet, row, 0, line)
    if sheets:
        book.put(sheet, 7, 0, "Brood table", "head")
        book.put(sheet, 7, 1, "Stock", "head")
    for row, (name, stock) in enumerate(sheets.items(), 8):
        sheet.write_url(row, 0, f"internal:'{name}'!A1", book.styles["link"], name)
        book.put(sheet, row, 1, stock.name)


def _brood_sheet(book: _Book, name: str, stock: Stock, layout: BroodLayout) -> None:
    ages = layout.ages
    headings = {"brood_year": "Brood year", "spawners": "Spawners", "spawners_se": "SE"}
    headings |= ages | {"recruits": "Recruits", "recruits_se": "SE"}
    headings |= {"recruits_per_spawner": "Recruits per spawner"}
    headings |= {"warning": "Warning"} if layout.warnings else {}
    styles = {"brood_year": "year", "recruits_per_spawner": "ratio", "warning": "mark"}
    broods = [b | {"warning": "!" if b["has_warning"] else None} for b in layout.broods]
    last = len(headings) - 1

    sheet = book.workbook.add_worksheet(name)
    sheet.hide_gridlines(2)
    sheet.set_column(0, last, 12)
    book.put(sheet, 0, 0, stock.name, "title")
    for i, (column, heading) in enumerate(headings.items()):
        over = "Returns by total age" if [column] == list(ages)[:1] else None
        book.put(sheet, 2, i, over, "span" if column in ages else "band")
        book.put(sheet, 3, i, heading, "head_right" if i else "head")
        for row, brood in enumerate(broods, 4):
            book.put(sheet, row, i, brood[column], styles.get(column, "fish"))
    sheet.set_row(3, 30)
    sources = [
        f"Source: {load['file_name']} ({load['kind']}, load {load['load_id']}) {load['years']}"
        for load in stock.sources()
    ]
    below = [(f"Warning. {line}", "warning") for line in layout.warnings]
    below += [(line, "note") for line in [*layout.notes, *sources]]
    for row, (note, style) in enumerate(below, 5 + len(broods)):
        sheet.merge_range(row, 0, row, last, "", book.styles["note"])
        sheet.set_row(row, 13 * (1 + len(note) // (14 * len(headings))))
        book.put(sheet, row, 0, note, style)
    sheet.freeze_panes(4, 1)
    sheet.repeat_rows(2, 3)
    sheet.fit_to_pages(1, 0)

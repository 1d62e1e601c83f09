"""Choose the sheets to read, and the layout of each."""

import shlex

from escapement.errors import EscapementError
from escapement.ingest.cells import Sheet
from escapement.ingest.contract import Contract
from escapement.ingest.files import named_sheets
from escapement.ingest.layout import Layout, known_layouts, with_options
from escapement.ingest.options import ReadOptions
from escapement.ingest.reading import Reading
from escapement.ingest.shape.columns import has_headers, recognise
from escapement.ingest.shape.headers import header_key
from escapement.ingest.shape.rows import is_measure
from escapement.ingest.shape.tables import Table, find_tables
from escapement.ingest.shape.wide import Widener
from escapement.workspace import Progress

EVERY_SHEET = "*"
_DETECTED_WITHIN_ROWS = 30


def choose_tables(
    sheets: list[Sheet],
    file_name: str,
    contract: Contract,
    options: ReadOptions,
    named: Layout | None,
    progress: Progress,
) -> list[tuple[Table, Layout]]:
    """The tables on the sheets named or else on the one sheet that holds this kind of data."""
    others = [sheet for sheet in sheets if sheet.cells.height]
    names = options.sheets or (named.sheets if named and sheets and sheets[0].name else [])
    is_named = bool(names) and names != [EVERY_SHEET]
    sheets = named_sheets(sheets, names, file_name) if is_named else others
    detected = {sheet.name: None if named else _detect(sheet, contract) for sheet in sheets}
    if not is_named and any(detected.values()):
        sheets = [sheet for sheet in sheets if detected[sheet.name]]
    found: dict[str | None, list[tuple[Table, Layout]]] = {}
    for sheet in sheets:
        base = named or known_layouts().get(detected[sheet.name] or "", Layout())
        layout = with_options(base, options, contract)
        if tables := find_tables(sheet, contract, layout):
            found[sheet.name] = [(t, _fitted(layout, t, options)) for t in tables]
        elif is_named:
            raise Reading(file_name, sheet.name).refusal("there are no rows of data on it.")
    if not found:
        raise EscapementError(f"{file_name}: there are no rows of data. Is it the right file?")
    if len(found) > 1 and not is_named:
        holding = {n: ts for n, ts in found.items() if any(_holds(*t, contract) for t in ts)}
        if not holding or (len(holding) > 1 and not names):
            raise _which_sheet(list(holding or found), bool(holding), file_name, contract)
        found = holding
    if unread := [str(sheet.name) for sheet in others if sheet.name not in found]:
        progress(f"{file_name}: sheets not read: {', '.join(unread)}.")
    for name in sorted({name for sheet in found if (name := detected[sheet])}):
        progress(
            f"{file_name}: its headers are those of layout {name}: {known_layouts()[name].about}"
        )
    return [table for tables in found.values() for table in tables]


def _detect(sheet: Sheet, contract: Contract) -> str | None:
    """The known layout whose headers are all in one of the first rows."""
    head = sheet.cells.head(_DETECTED_WITHIN_ROWS).drop("source_row", strict=False)
    rows = [{header_key(cell) for cell in row if cell} for row in head.iter_rows()]
    for name, layout in known_layouts().items():
        wanted = set(map(header_key, layout.detect))
        if contract.kind in layout.kinds and any(wanted <= row for row in rows):
            return name
    return None


def _fitted(layout: Layout, table: Table, options: ReadOptions) -> Layout:
    """An agency's exports differ in the columns asked for, so a known layout skips absent ones."""
    if not layout.detect:
        return layout
    columns = {
        name: choices if name in options.headers else [c for c in choices if has_headers(c, table)]
        for name, choices in layout.columns.items()
    }
    changes = {
        "columns": {name: c for name, c in columns.items() if c or name in options.headers},
        "not_counted": {h: v for h, v in layout.not_counted.items() if has_headers(h, table)},
    }
    return layout.model_copy(update=changes)


def _holds(table: Table, layout: Layout, contract: Contract) -> bool:
    """Whether a table has this kind's data, as a log or a page of notes does not."""
    named = [choice for choices in layout.columns.values() for choice in choices]
    if not all(has_headers(choice, table) for choice in [*named, *layout.across]):
        return False
    reading = Reading("")
    try:
        columns = recognise(table, contract, layout, reading)
        wide = Widener(table, columns, contract, layout, reading).find()
    except EscapementError:  # It has the data, and something about them to settle.
        return True
    if contract.is_fish:
        return bool(wide) or any(map(is_measure, columns.headers))
    if contract.figure:
        return bool(wide) or contract.figure in columns
    needed = {name for name, column in contract.inputs.items() if column.required}
    return bool(columns.headers) and needed - {"stock", "year"} <= {
        *columns.headers,
        *layout.constants,
    }


def _which_sheet(
    names: list[str | None], hold_data: bool, file_name: str, contract: Contract
) -> EscapementError:
    flags = " or ".join(f"--sheet {shlex.quote(str(name))}" for name in names)
    if not hold_data:
        return EscapementError(
            f"{file_name}: no sheet has the headers of {contract.kind}. Name one with {flags}, "
            "and its columns with --map COLUMN=HEADER."
        )
    return EscapementError(
        f"{file_name}: {len(names)} sheets hold {contract.kind}, and they may repeat one another. "
        f"Say which with {flags}. Give --sheet for each that you want, or --sheet '*' for all."
    )

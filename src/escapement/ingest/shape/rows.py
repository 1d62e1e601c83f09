"""Leave out the rows of a table that are not data, and say which they were."""

import re
from functools import partial

import polars as pl
from polars import col

from escapement.errors import plural
from escapement.ingest.cells import matches, passes
from escapement.ingest.contract import Contract
from escapement.ingest.layout import Layout
from escapement.ingest.parse.cell import readable
from escapement.ingest.parse.numbers import Mark, numbers_in
from escapement.ingest.parse.values import code_key, without_missing
from escapement.ingest.reading import Reading
from escapement.ingest.settle.parts import LEAST_TOTAL
from escapement.ingest.shape.columns import Columns, header_named, one_named
from escapement.ingest.shape.headers import Header
from escapement.ingest.shape.tables import Table, is_value
from escapement.ingest.shape.totals import differences

_MEASURES = (
    "sex",
    "age",
    "freshwater_age",
    "saltwater_age",
    "age_error",
    "tag",
    "marked",
    "n_fish",
    "size_class",
    "stratum",
    "batch_mark",
    "release_stratum",
    "adipose_clip",
)
_EVENTS = {
    "releases": r"^(event ?)?1(\.0)?$|^(first|mark|marking|release|tagging)$",
    "inspections": r"^(event ?)?2(\.0)?$|^(second|recapture|recovery|inspection)$",
}
_JUVENILE = r"^(parr|fry|smolt|juv|juvenile|fingerling|egg|alevin)s?$"


def is_measure(name: str) -> bool:
    """Whether a column says something of a fish itself."""
    return name in _MEASURES or name.endswith("length")


def first_cell(cells: pl.DataFrame) -> pl.Expr:
    return pl.coalesce(name for name in cells.columns if name.isdigit())


def without_notes(
    table: Table, columns: Columns, contract: Contract, reading: Reading
) -> pl.DataFrame:
    """Without comments, ruled lines, and rows that hold a few words and nothing like data."""
    cells = table.cells
    headed = [h.name for h in table.headers if h.text or h.position in columns.taken]
    n_filled = cells.select(
        pl.sum_horizontal(pl.lit(0), *(col(n).is_not_null() for n in headed))
    ).to_series()
    typical = int(n_filled.quantile(0.75) or 0)
    is_sparse = (n_filled <= max(typical // 2, 1)) if typical > 1 else (n_filled == 0)
    is_note = matches(cells["0"], r"^(#($|[^\d/nNvVdDrR]|note|data)|//)") & (
        is_sparse | matches(cells["0"], r"^# ?[^\d ]")
    )
    is_note |= matches(cells["0"], r"^[-=_]{3,}$") & matches(
        cells[headed[-1] if headed else "0"], r"^[-=_]{3,}$"
    )
    if is_sparse.any():
        sparse, full = cells.filter(is_sparse), cells.filter(~is_sparse)
        is_like_data = pl.repeat(False, sparse.height, eager=True)
        typed = {h.name: contract.inputs.get(n) for n, h in columns.headers.items()}
        for name in headed:
            is_like_data |= passes(sparse[name], _is_datum)
            is_like_data |= sparse[name].is_in(full[name].unique().implode()).fill_null(False)
            is_like_data |= sparse[name].is_not_null() & without_missing(sparse[name]).is_null()
            if (column := typed.get(name)) and column.type not in ("text", "label"):
                is_like_data |= passes(sparse[name], partial(readable, column=column))
        is_note |= cells["source_row"].is_in(sparse.filter(~is_like_data)["source_row"].implode())
    if not is_note.any():
        return cells
    reading.remark("row_is_data", cells.filter(is_note), first_cell(cells))
    return cells.filter(~is_note)


def _is_datum(text: str) -> bool:
    return is_value(text) or bool(re.fullmatch(r"[\w-]*\d[\w-]*", text))


def without_footer(
    cells: pl.DataFrame,
    columns: Columns,
    figures: list[Header],
    contract: Contract,
    mark: Mark,
    reading: Reading,
) -> pl.DataFrame:
    """Without the rows below the last that has a year, a date or a fish's number.

    In a long table of figures, such a row is left for the guard to refuse unless it is a total.
    """
    names = ("year", "brood_year", "date", "stat_week", "fish_number")
    anchors = [matches(cells[columns.headers[n].name], r"\d") for n in names if n in columns]
    spans = [
        matches(cells[columns.headers[n].name], r"^\d{4} ?(-|to) ?\d{2,4}$|\d[ -](yr|year)")
        for n in names[:2]
        if n in columns
    ]
    if not anchors or not cells.height:
        return cells
    is_anchored = pl.DataFrame(anchors).select(pl.any_horizontal(pl.all())).to_series()
    for is_span in spans:
        is_anchored &= ~is_span
    if is_anchored.all() or is_anchored.sum() < cells.height / 2:
        return cells
    is_footer = cells["source_row"] > cells.filter(is_anchored)["source_row"].last()
    if not is_footer.any():
        return cells
    if contract.is_fish and not figures:
        is_footer &= ~_is_fish(cells, is_footer, columns)
    if not figures and contract.tally in columns.headers:  # Too few fish to be the total are data.
        fish = numbers_in(cells[columns.headers[contract.tally].name], mark)
        is_footer &= ~(fish < LEAST_TOTAL * float(fish.filter(~is_footer).sum())).fill_null(False)
    footer, body = cells.filter(is_footer), cells.filter(~is_footer)
    for index in range(footer.height if figures else 0):
        row = footer[index]
        differing = differences(row, [body], figures, mark)
        if differing and len(figures) < 2 and not any(span.any() for span in spans):
            return cells
        for header, difference in differing.items() if index == 0 else ():
            reading.remark("printed_total_agrees", row, difference, str(header))
    reading.remark("row_is_above_the_footer", footer, first_cell(cells))
    return body


def _is_fish(cells: pl.DataFrame, is_footer: pl.Series, columns: Columns) -> pl.Series:
    """Whether a row has what no average has: a sex, a tag, or an age or mark like those above."""
    found = pl.repeat(False, cells.height, eager=True)
    for name, header in columns.headers.items():
        own = without_missing(cells[header.name])
        if name in ("sex", "tag"):
            found |= matches(own, r"^(m|f|male|female)$" if name == "sex" else r"\d")
        elif name in ("age", "marked", "size_class"):
            found |= own.is_in(own.filter(~is_footer).unique().implode()).fill_null(False)
    return found


def filtered(
    cells: pl.DataFrame,
    table: Table,
    columns: Columns,
    contract: Contract,
    layout: Layout,
    reading: Reading,
) -> pl.DataFrame:
    """The rows that pass the user's filters, are adults, and are of the event being loaded."""
    tests: list[tuple[Header, pl.Series]] = []
    for filters, is_wanted in ((layout.where, True), (layout.where_not, False)):
        for text, values in filters.items():
            header = named_or_given(text, table, columns, reading)
            tests.append((header, is_one_of(cells[header.name], values) == is_wanted))
    filtered_on = {header for header, _ in tests}
    if stage := columns.headers.get("life_stage"):
        tests.append((stage, ~matches(cells[stage.name], _JUVENILE)))
    event = columns.headers.get("event")
    if event and event not in filtered_on and contract.kind in _EVENTS:
        others = "|".join(pattern for kind, pattern in _EVENTS.items() if kind != contract.kind)
        tests.append((event, ~matches(cells[event.name], others)))
    is_kept = pl.repeat(True, cells.height if tests else 0, eager=True)
    for header, passed in tests:
        report_filter(cells.filter(is_kept & ~passed), header.name, str(header), reading)
        is_kept &= passed
    return cells.filter(is_kept) if tests else cells


def named_or_given(text: str, table: Table, columns: Columns, reading: Reading) -> Header:
    """The column with this header or, failing that, the one that gives this column."""
    is_given = text in columns and not header_named(text, table)
    return columns.headers[text] if is_given else one_named(text, table, reading)


def is_one_of(cells: pl.Series, values: list[str]) -> pl.Series:
    """Whether each cell is one of these values. "blank" stands for an empty cell."""
    keys = {code_key(value) for value in values}
    is_blank = cells.is_null() & bool(keys & {"", "blank"})
    return passes(cells, lambda text: code_key(text) in keys) | is_blank


def report_filter(left_out: pl.DataFrame, name: str, origin: str, reading: Reading) -> None:
    """One finding for all the rows that a filter leaves out, at the first of them."""
    if left_out.height:
        values = left_out[name].unique(maintain_order=True).head(5).cast(pl.String)
        about = f"{', '.join(values.fill_null('blank'))} ({plural(left_out.height, 'row')})"
        reading.remark("row_is_wanted", left_out.select("source_row").head(1), about, origin)


def only_fish(cells: pl.DataFrame, columns: Columns, reading: Reading) -> pl.DataFrame:
    """Without the rows of a field sheet that record a day with no catch."""
    measures = [h for n, h in columns.headers.items() if is_measure(n)]
    signs = []
    if "fish_number" in columns:
        numbers = without_missing(cells[columns.headers["fish_number"].name])
        signs += [numbers.is_null()] if numbers.count() > cells.height / 2 else []
    if "comment" in columns:
        signs.append(matches(cells[columns.headers["comment"].name], r"\bno (fish|catch|salmon)"))
    is_empty = signs[0] | signs[-1] if signs else pl.Series([False])
    for header in measures if is_empty.any() else ():
        is_empty &= without_missing(cells[header.name]).is_null()
    if not (measures and is_empty.any()):
        return cells
    reading.remark("row_is_a_fish", cells.filter(is_empty), first_cell(cells))
    return cells.filter(~is_empty)


def without_repeats(
    cells: pl.DataFrame, table: Table, columns: Columns, reading: Reading
) -> pl.DataFrame:
    """Each numbered fish once. Rows that are alike but carry no number are different fish."""
    if "fish_number" not in columns or "n_fish" in columns:
        return cells
    is_numbered = matches(cells[columns.headers["fish_number"].name], r"[1-9]")
    headed = [
        header.name for header in table.headers if header.text or header.position in columns.taken
    ]
    is_repeat = ~cells.select(headed).hash_rows().is_first_distinct() & is_numbered
    if not is_repeat.any():
        return cells
    value = col(columns.headers["fish_number"].name)
    reading.remark("fish_is_not_repeated", cells.filter(is_repeat), value, "fish_number")
    return cells.filter(~is_repeat)


def check_lines(cells: pl.DataFrame, table: Table, reading: Reading) -> None:
    """Refuse delimited text whose rows were cut short or split at a comma within a value."""
    sheet = table.sheet
    if sheet.cut_row and (cells["source_row"] == sheet.cut_row).any():
        raise reading.refusal(
            "the last row stops short, as if the file were cut off. Copy the file again, or "
            "complete the row.",
            row=sheet.cut_row,
        )
    width = sheet.widths.get(table.header_row, sheet.width)
    if width >= sheet.width:
        return
    for number, *row in cells.filter(col(str(width)).is_not_null()).iter_rows():
        line = ",".join(cell or "" for cell in row)
        if (
            is_value(row[width])
            or re.search(r"(^|,)\d{1,3},\d{3}(\.\d+)?(,|$)", line)
            or " " not in row[width]
        ):
            raise reading.refusal(
                f"{sheet.widths[number]} cells under {width} headers. Put quotes around values "
                "that hold the separator, or give the last column a header.",
                row=number,
            )


def check_gaps(table: Table, columns: Columns, reading: Reading) -> None:
    """In a list of tags alone, an unmarked fish is an empty row."""
    if "tag" in columns and len(columns.headers) == 1:
        after = table.cells.filter(col("source_row").diff() > 1)
        reading.remark("inspection_is_written", after, first_cell(after), "tag")


def check_above(table: Table, reading: Reading) -> None:
    """Remark on rows over the headers that look more like data than like titles."""
    width = sum(bool(header.text) for header in table.headers)
    rows = [(number, [cell for cell in row if cell]) for number, *row in table.above.iter_rows()]
    full = [n for n, row in rows if len(row) >= max(width, 3) and sum(map(is_value, row)) > 1]
    over_all = [n for n in full if n < table.header_row - 1]
    above = table.above.filter(col("source_row").is_in(over_all))
    reading.remark("row_is_under_headers", above, first_cell(above))

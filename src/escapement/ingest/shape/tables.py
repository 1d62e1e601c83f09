"""Find the tables on a sheet: under titles, with headers over several rows, one below another."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import polars as pl

from escapement.ingest.cells import Sheet, position_of, where
from escapement.ingest.contract import Contract, shared
from escapement.ingest.layout import Layout
from escapement.ingest.parse.dates import date_parts
from escapement.ingest.parse.numbers import parse_number
from escapement.ingest.shape.headers import (
    Header,
    header_key,
    is_among,
    is_hint,
    keys_of,
    spellings_of,
)
from escapement.ingest.shape.labels import label_in, series_by_key

_HEAD_ROWS = 100
_MOST_TITLE_ROWS = 8
_MOST_TABLES = 500

Row = tuple[Any, ...]


@dataclass(frozen=True)
class Table:
    """Headers, the rows under them, and the rows over them. A plain table is all data."""

    sheet: Sheet
    header_row: int
    headers: list[Header]
    cells: pl.DataFrame
    above: pl.DataFrame
    is_plain: bool = False

    @property
    def title(self) -> str:
        return " ".join(cell for row in self.above.iter_rows() for cell in row[1:] if cell)


def is_value(text: str) -> bool:
    """Whether a cell is a number or a date."""
    number = text.rstrip("%")
    is_number = parse_number(number) is not None or parse_number(number, "comma") is not None
    return is_number or date_parts(text) is not None


def find_tables(sheet: Sheet, contract: Contract, layout: Layout) -> list[Table]:
    """Each table on a sheet that has rows."""
    sheet = _cropped(sheet, layout.cells)
    if not sheet.cells.height:
        return []
    finder = _Finder(sheet, contract, layout)
    if layout.header_row:
        starts = (sheet.cells["source_row"] == layout.header_row).arg_true().to_list()
    else:
        starts = [finder.best_header()]
    if not starts:
        return []
    others = finder.repeats_of(starts[0])
    starts = sorted({*starts, *(i for i in others if i > starts[0] or not layout.header_row)})
    tables, title_start = [], 0
    for start, following in zip(starts, [*starts[1:], None], strict=True):
        last = start if layout.header_row else finder.last_header_row(start)
        end = sheet.cells.height if following is None else finder.title_start(following, last)
        if end > last + 1:
            above = sheet.cells[title_start:start]
            body = sheet.cells[last + 1 : end]
            tables.append(Table(sheet, finder.number(last), finder.headers(last), body, above))
            title_start = end
    return tables


def _cropped(sheet: Sheet, cells: str | None) -> Sheet:
    """Only the cells in a range, each still at its own position."""
    if not cells:
        return sheet
    left, top, right, bottom = re.findall(r"([A-Z]+)(\d*):([A-Z]+)(\d*)", cells)[0]
    outside = [i for i in range(sheet.width) if not position_of(left) <= i <= position_of(right)]
    grid = sheet.cells.with_columns(pl.when(False).then(str(i)).alias(str(i)) for i in outside)
    is_inside = pl.col("source_row").is_between(int(top or 1), int(bottom or 2**31 - 1))
    is_used = pl.any_horizontal(False, pl.exclude("source_row").is_not_null())
    return replace(sheet, cells=grid.filter(is_inside, is_used), widths={})


class _Finder:
    """Judges the rows of one sheet, which it addresses by their index in the grid."""

    def __init__(self, sheet: Sheet, contract: Contract, layout: Layout) -> None:
        self.grid, self.contract = sheet.cells, contract
        self.rows: dict[int, Row] = dict(enumerate(self.grid.head(_HEAD_ROWS + 3).rows()))
        named = [*layout.detect, *layout.across, *layout.where, *layout.where_not]
        named += [header for headers in layout.columns.values() for header in headers]
        named += shared("headers")["number_or_tally"] if contract.is_fish else []
        self.known = {header_key(text) for text in named} | {
            key
            for doubtful in (False, True)
            for keys in spellings_of(contract.kind, doubtful=doubtful).values()
            for key in keys
        }
        self.known |= series_by_key().keys() if contract.kind == "estimates" else set()
        self.known -= {""}

    def row(self, index: int) -> Row:
        if index not in self.rows:
            self.rows[index] = self.grid.row(index)
        return self.rows[index]

    def number(self, index: int) -> int:
        return int(self.row(index)[0])

    def cells(self, index: int) -> list[str]:
        return [cell or "" for cell in self.row(index)[1:]]

    def filled(self, index: int) -> list[str]:
        return [cell for cell in self.row(index)[1:] if cell]

    def knows(self, text: str) -> bool:
        return not self.known.isdisjoint(keys_of(text))

    def labels(self, cells: list[str]) -> list[str]:
        """The cells that are years, ages or the like, if there are several of one sort."""
        labelled = {cell: label_in(cell, self.contract) for cell in cells}
        sorts = Counter(label[0] for label in labelled.values() if label).most_common(1)
        if not sorts or sorts[0][1] < 2:
            return []
        return [cell for cell, label in labelled.items() if label and label[0] == sorts[0][0]]

    def has_values(self, index: int) -> bool:
        labels = self.labels(self.filled(index))
        return any(is_value(cell) and cell not in labels for cell in self.filled(index))

    def best_header(self) -> int:
        """The first of the rows that name the most columns."""
        best, best_rank, is_named_above = 0, (-1.0, 0), False
        for index in range(min(_HEAD_ROWS, self.grid.height)):
            filled = self.filled(index)
            if filled[0].startswith("#") and not self.knows(filled[0]):
                continue
            if self.has_values(index):
                score = 0.5 * any(map(self.knows, filled))
            else:
                joined = [h.text for h in self.headers(index) if h.own or self.labels(filled)]
                score = float(len({header_key(text) for text in joined if self.knows(text)}))
                score += 1.5 * bool(
                    self.labels([*filled, *joined]) and (score or not is_named_above)
                )
                is_named_above |= score > 0 and len(filled) > 1
                score += 0.25
            if (score, len(filled)) > best_rank:
                best, best_rank = index, (score, len(filled))
        return best

    def last_header_row(self, index: int) -> int:
        """Headers go on below in rows of units, or of words that complete them."""
        while index + 1 < self.grid.height and not self.has_values(index + 1):
            pairs = [
                pair for pair in zip(*map(self.cells, (index, index + 1)), strict=True) if pair[1]
            ]
            if not all(is_hint(low) or (up and self.knows(f"{up} {low}")) for up, low in pairs):
                break
            index += 1
        return index

    def repeats_of(self, index: int) -> list[int]:
        """The other rows that are headers much like this one."""
        keys = {header_key(cell) for cell in self.filled(index) if self.knows(cell)}

        def is_key(texts: pl.Series) -> pl.Series:
            texts = texts.str.to_lowercase().str.replace_all("#", "no", literal=True)
            return texts.str.replace_all(r"[\W_]+", "").is_in(keys)

        shares = pl.DataFrame([where(cells, is_key) for cells in self.grid.drop("source_row")])
        alike = (shares.sum_horizontal() >= max(1, len(keys) / 2)).arg_true()
        width = len(self.filled(index))
        return [
            other
            for other in alike.head(_MOST_TABLES)
            if not self.has_values(other) and len(self.filled(other)) > width / 2
        ]

    def title_start(self, header: int, earlier_header: int) -> int:
        """Where the titles over a later header begin: after a gap, or after the last figures."""
        width, start = len(self.filled(header)), header
        for index in range(header - 1, max(earlier_header, header - _MOST_TITLE_ROWS), -1):
            has_figures = any(map(is_value, self.filled(index)))
            if len(self.filled(index)) > width / 2 and (has_figures or index < header - 1):
                break
            follows_gap = self.number(index) > self.number(index - 1) + 1
            if follows_gap or (not has_figures and start == index + 1):
                start = index
        return start

    def headers(self, index: int) -> list[Header]:
        """The headers whose lowest row is this one."""
        rows = [self.cells(index)]
        for above in range(index - 1, max(index - 4, -1), -1):
            if self.number(above) + 1 < self.number(above + 1):
                break
            rows.insert(0, self.cells(above))
        upper = rows[-2] if len(rows) > 1 else [""] * len(rows[0])
        is_header_above = sum(map(bool, upper)) > 1 and not upper[0].startswith("#")
        if all(re.fullmatch(r"V\d+|", cell) for cell in upper):  # R's names for unnamed columns.
            is_header_above = False
        repeated = {cell for cell, n in Counter(rows[-1]).items() if n > 1}
        headers, group = [], ""
        for position, column in enumerate(zip(*rows, strict=True)):
            own, over, stack = column[-1], upper[position], tuple(filter(None, column))
            group = (over or group) if own and is_header_above else ""
            joins = [" ".join(column[-n:]).strip() for n in (3, 2) if all(column[-n:-1])]
            text = next((join for join in joins if own and self.knows(join)), None)
            if text is None and own in repeated and group:
                text = f"{group} {own}"
            elif text is None and over and (is_header_above or is_hint(own)):
                is_vague = is_among(own, shared("headers")["number_or_tally"])
                is_whole = self.knows(own) or label_in(own, self.contract) or own == over
                is_whole = is_whole and not (is_vague and self.contract.is_fish)
                text = own if is_whole else f"{over} {own}".strip()
            headers.append(Header(position, own if text is None else text, own, group, stack))
        return headers

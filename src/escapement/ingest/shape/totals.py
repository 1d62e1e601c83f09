"""Rows of totals and averages among the data."""

import re

import polars as pl
from polars import col

from escapement.ingest.cells import matches
from escapement.ingest.contract import Contract
from escapement.ingest.parse.numbers import Mark, numbers_in
from escapement.ingest.parse.values import without_missing
from escapement.ingest.reading import Reading
from escapement.ingest.settle.parts import DIVISIONS
from escapement.ingest.shape.columns import Columns
from escapement.ingest.shape.headers import Header
from escapement.ingest.shape.tables import Table
from escapement.ingest.words import TOTAL

_ONLY_TOTAL = r"^((grand|sub|season|annual|year|overall)[ -]?)?(totals?|sum):?$"
_TOTAL = r"^(.{0,40}[ (])?(sub-?)?(totals?|sum)([ :)].{0,40})?$|^all (taxa|zooplankton)$"
_AVERAGE = r"^(.{0,40}[ (])?(averages?|avg\.?|mean|median)([ :)].{0,40})?$"
_STATISTIC = r"^(min|max|minimum|maximum|sd|st\.? ?dev\.?|se|cv|n ?=?|count|percent|%|range)[.:]?$"

_NOT_LABELS = ("quantity", "age_notation", "citation", "comment", "tag")
_KEYS = ("stock", "species", "year", "brood_year", "date", "stat_week", "site", "fishery")
_KEYS += ("source", "quantity", "method", "size_class", "age", "sex")  # type: ignore[assignment]
_MOST_CHECKED = 3_000


def agrees(printed: pl.Expr, summed: pl.Expr, n_parts: pl.Expr) -> pl.Expr:
    """Whether a printed total is the sum of its parts, but for their rounding."""
    rounding = pl.when(printed.abs() < 2).then(0.03).otherwise(n_parts.sqrt())
    return (printed - summed).abs() <= rounding


def without_totals(
    cells: pl.DataFrame,
    table: Table,
    columns: Columns,
    figures: list[Header],
    contract: Contract,
    mark: Mark,
    reading: Reading,
) -> pl.DataFrame:
    """The rows that are not totals or averages. A total that says more than its parts is data."""
    label = _labels(cells, table, columns, figures, contract)
    if not label.count():
        return cells
    if not figures and contract.tally in columns.headers:
        figures = [columns.headers[contract.tally]]
    rows = cells.with_columns(label=label)
    is_total = matches(label, _TOTAL)
    reading.remark("row_is_data", rows.filter(label.is_not_null() & ~is_total), col("label"))
    totals, parts = rows.filter(is_total), rows.filter(label.is_null())
    keys = [columns.headers[name].name for name in _KEYS if name in columns]
    typed = {h.name for n, h in columns.headers.items() if contract.inputs[n].type != "text"}
    kept, previous = [], 0
    for index in range(totals.height):
        total = totals[index]
        own = total.row(0, named=True)
        labelled = [name for name in cells.columns if own[name] == own["label"]]
        shared = {key: own[key] for key in keys if own[key] and key not in labelled}
        alike = parts.filter(True, **shared) if index < _MOST_CHECKED else parts.head(1)
        since = alike.filter(col("source_row").is_between(previous, own["source_row"]))
        previous = own["source_row"]
        is_plain = bool(re.search(_ONLY_TOTAL, own["label"], re.I)) or labelled[0] in typed
        differing = differences(total, [alike, since], figures, mark)
        has_gap = any(without_missing(alike[header.name]).has_nulls() for header in figures)
        errors = [columns.headers[name].name for name in ("se", "cv") if name in columns.headers]
        has_own_error = any(own[name] and not alike[name].count() for name in errors)
        is_telling = bool(figures) and bool(
            differing or has_gap or has_own_error or not alike.height
        )
        if contract.tally and is_telling and _can_be_placed(own, labelled[0], columns):
            kept.append(total)  # Staging sets it against its parts, in this load and in others.
            reading.remark("row_is_not_a_total", total.head(alike.height), col("label"))
            for header, difference in differing.items() if alike.height else ():
                reading.remark("printed_total_agrees", total, difference, str(header))
        elif figures and not alike.height and (shared or not parts.height):
            blanked = [pl.when(False).then(name).alias(name) for name in labelled if name in typed]
            kept.append(total.with_columns(blanked))
        elif differing and not is_plain and shared:
            reading.remark("total_is_not_a_part", total, col("label"))
            kept.append(total)
        else:
            reading.remark("row_is_not_a_total", total, col("label"))
            for header, difference in differing.items() if index < _MOST_CHECKED else ():
                reading.remark("printed_total_agrees", total, difference, str(header))
    return pl.concat([parts, *kept]).sort("source_row").drop("label")


def _can_be_placed(total: dict[str, str | None], labelled: str, columns: Columns) -> bool:
    """Whether a row of totals says what it totals, and for which stock and year."""
    names = {header.name: name for name, header in columns.headers.items()}
    needed = {"stock", "species", "source", "year" if "year" in columns else "date"}
    return (
        names.get(labelled) in DIVISIONS
        and bool(re.search(TOTAL, total[labelled] or "", re.I))
        and all(total[at] and at != labelled for at, name in names.items() if name in needed)
    )


def differences(
    total: pl.DataFrame, choices: list[pl.DataFrame], figures: list[Header], mark: Mark
) -> dict[Header, str]:
    """Each figure of a row of totals that is the sum of none of these choices of rows."""
    found = {}
    for header in figures:
        printed = numbers_in(total[header.name], mark, takes_percent=True)[0]
        numbers = [numbers_in(rows[header.name], mark, takes_percent=True) for rows in choices]
        sums = [float(each.sum()) for each in numbers]
        if printed is not None and all(abs(printed - s) > min(0.5, 0.03 * abs(s)) for s in sums):
            found[header] = f"{total[header.name][0]}, against {sums[0]:.10g}"
    return found


def _labels(
    cells: pl.DataFrame, table: Table, columns: Columns, figures: list[Header], contract: Contract
) -> pl.Series:
    """For each row, the cell that calls it a total or an average."""
    names = {header.position: name for name, header in columns.headers.items()}
    is_estimate = contract.kind == "estimates"  # Its totals are data, with errors of their own.
    exempt = (*_NOT_LABELS, *(("age", "sex", "size_class", "method") if is_estimate else ()))
    last = min([header.position for header in figures], default=max(names, default=0))
    found = []
    for header in table.headers:
        name = names.get(header.position)
        if name in exempt or (name is None and header.position > last):
            continue
        is_typed = name in contract.inputs and contract.inputs[name].type in (
            "date",
            "integer",
            "number",
        )
        pattern = "|".join(
            [_TOTAL, _AVERAGE, *([_STATISTIC] if is_typed or not header.text else [])]
        )
        is_label = matches(cells[header.name], pattern)
        if name is None and header.text and header.position > 0 and is_label.any():
            keys = [col(h.name).is_null() for n, h in columns.headers.items() if n in _KEYS]
            is_label &= cells.select(pl.any_horizontal(False, *keys)).to_series()
        if is_label.any():
            found.append(pl.when(is_label).then(header.name))
    if not found:
        return pl.Series("label", [], pl.Categorical)
    return cells.select(label=pl.coalesce(found)).to_series()

"""One table as text under the contract's names, a row for each fish or figure."""

import re
from dataclasses import dataclass
from pathlib import PurePath

import polars as pl

from escapement.errors import plural
from escapement.ingest.cells import TEXT, distinct, each, matches, per_value
from escapement.ingest.contract import Contract, shared
from escapement.ingest.layout import Layout
from escapement.ingest.parse.cell import parser_of
from escapement.ingest.parse.dates import day_one_in
from escapement.ingest.parse.numbers import Mark, numbers_in, shown_mark
from escapement.ingest.parse.values import code_key, without_missing
from escapement.ingest.reading import Reading
from escapement.ingest.shape import rows as sift
from escapement.ingest.shape.columns import ERRORS, Columns, one_named, recognise, take_spelt
from escapement.ingest.shape.headers import Header, date_order_in, is_among
from escapement.ingest.shape.labels import series_in
from escapement.ingest.shape.tables import Table
from escapement.ingest.shape.totals import without_totals
from escapement.ingest.shape.unpivot import unpivot
from escapement.ingest.shape.wide import Wide, Widener, error_columns

_YEAR = r"(?<!\d)((?:18|19|20)\d\d)(?!\d)"
_SCALED = r"\b(in|x) (thousands|millions)\b|\((thousands|millions)|\b(1,?)?000'?s\b|x ?1,?000\b"


@dataclass(frozen=True)
class Text:
    """Rows of text, the headers that they came from, and the decimal mark of their numbers."""

    rows: pl.DataFrame
    headers: dict[str, Header]
    mark: Mark


def table_text(table: Table, contract: Contract, layout: Layout, reading: Reading) -> Text:
    """Recognise the columns, keep the rows that are data, and unpivot the table if it is wide."""
    columns = recognise(table, contract, layout, reading)
    wide = Widener(table, columns, contract, layout, reading).find()
    figures = _figures(columns, wide, contract)
    errors = _errors(table, columns, wide, figures, contract, layout, reading)
    shift = columns.headers.pop("shift", None)
    _account(
        table,
        columns,
        wide,
        [*figures, *(h for e in errors.values() for h in e.values()), *filter(None, [shift])],
        reading,
    )
    mark = _decimal_mark(table, columns, figures, contract, layout, reading)
    cells = _data_rows(table, columns, figures, contract, layout, mark, reading)
    cvs = [own.get("cv") for own in [columns.headers, *errors.values()]]
    cells = cells.with_columns(
        _as_percents(cells, header, table) for header in set(filter(None, cvs))
    )
    rows = cells.select("source_row", **columns.text(), **({"shift": shift.name} if shift else {}))
    if wide:
        rows = unpivot(cells, rows, wide, errors, contract, mark, reading)
    rows = _with_constants(rows, wide, contract, layout, reading)
    clues = _clues(table, columns, wide, figures, rows, contract, reading)
    rows = rows.with_columns(**{name: pl.lit(value, TEXT) for name, value in clues.items()})
    if wide and wide.by == "site" and not {"stock", "species"} & set(rows.columns):
        rows = rows.with_columns(stock=pl.col("site"))
        reading.origins["stock"] = reading.origins["site"]
    _check_required(set(rows.columns), table, contract, reading)
    return Text(rows, columns.headers, mark)


def _figures(columns: Columns, wide: Wide | None, contract: Contract) -> list[Header]:
    if wide:
        return [*wide.columns, *filter(None, [wide.total])]
    return [columns.headers[contract.figure]] if contract.figure in columns.headers else []


def _errors(
    table: Table,
    columns: Columns,
    wide: Wide | None,
    figures: list[Header],
    contract: Contract,
    layout: Layout,
    reading: Reading,
) -> dict[Header, dict[str, Header]]:
    """A wide table's errors, by column of figures. A long table's become ordinary columns."""
    if "se" not in contract.inputs:
        return {}
    found = error_columns(figures, table)
    if wide and len(figures) > 1:
        return found
    for name in ERRORS:
        own = found[figures[0]].get(name) if figures else None
        if own and name not in layout.columns and own.position not in columns.taken:
            columns.give(name, own)
    for name in ERRORS if not any(name in columns for name in ERRORS) else ():
        take_spelt(columns, name, table, contract, layout, reading)
    return {}


def _as_percents(cells: pl.DataFrame, header: Header, table: Table) -> pl.Series:
    """Numbers with the percent sign that their header has."""
    says_percent = re.search("%|pct|percent", " ".join((*header.stack[-2:], header.text)), re.I)
    if not says_percent or (table.sheet.name and _is_fractions(cells[header.name])):
        return cells[header.name]
    return per_value(cells[header.name], lambda texts: texts.str.replace(r"(\d)$", "${1}%"))


def _is_fractions(cells: pl.Series) -> bool:
    """Whether no number is over 1. A spreadsheet shows 12% for a cell that holds 0.12."""
    numbers = numbers_in(cells, "point")
    return bool(numbers.count()) and not (numbers > 1).any()


def _account(
    table: Table, columns: Columns, wide: Wide | None, used: list[Header], reading: Reading
) -> None:
    reading.origins |= {name: str(header) for name, header in columns.headers.items()}
    if not table.is_plain:
        given = ", ".join(f"{name} from {origin}" for name, origin in reading.origins.items())
        reading.say(f"headers in row {table.header_row}{': ' if given else ''}{given}.")
    if wide and wide.parts:
        first, *_, last = [*wide.parts, *wide.parts][: max(len(wide.parts), 2)]
        shares = {None: "", 1: ", as proportions", 100: ", as percents"}[wide.shares]
        quantity = wide.parts[first].get("quantity")
        reading.say(
            f"{plural(len(wide.parts), 'column')} of {quantity or 'figures'} by {wide.by}{shares}, "
            f"from {first} to {last}{f'; {wide.total} is their total' if wide.total else ''}."
        )
    for header, gives in wide.others.items() if wide else ():
        reading.say(f"{header} gives the figures{' of ' * bool(gives)}{', '.join(gives.values())}.")
    for gives in wide.columns.values() if wide else ():
        reading.origins |= dict.fromkeys(gives, "the headers across")
    taken = columns.taken | {header.position for header in used}
    if unused := [h.text for h in table.headers if h.text and h.position not in taken]:
        more = f", and {len(unused) - 40} more" if len(unused) > 40 else ""
        reading.say(f"not used: {', '.join(text[:60] for text in unused[:40])}{more}.")


def _decimal_mark(
    table: Table,
    columns: Columns,
    figures: list[Header],
    contract: Contract,
    layout: Layout,
    reading: Reading,
) -> Mark:
    if given := layout.constants.get("decimal"):
        return "comma" if given.lower() in ("comma", ",") else "point"
    numeric = [h for n, h in columns.headers.items() if contract.inputs[n].type == "number"]
    mark, example = shown_mark(table.cells[header.name] for header in {*figures, *numeric})
    if mark == "comma":
        reading.say("numbers have a decimal comma.")
    if mark or not example:
        return mark or "point"
    if table.sheet.separator == ";":
        raise reading.refusal(
            f"{example} can have a thousands separator or a decimal mark. Name the decimal mark "
            "with --set decimal=point or --set decimal=comma."
        )
    for header in figures if table.sheet.separator and contract.figure != "proportion" else ():
        cells = table.cells[header.name]
        if not matches(cells, r"\d{4}|,").any():
            dotted = table.cells.filter(matches(cells, r"^\d+\.\d{3}$")).head(1)
            reading.remark("point_is_decimal", dotted, pl.col(header.name), str(header))
    return "point"


def _data_rows(
    table: Table,
    columns: Columns,
    figures: list[Header],
    contract: Contract,
    layout: Layout,
    mark: Mark,
    reading: Reading,
) -> pl.DataFrame:
    cells = table.cells
    if not table.is_plain:
        sift.check_above(table, reading)
        cells = sift.without_notes(table, columns, contract, reading)
        cells = without_totals(cells, table, columns, figures, contract, mark, reading)
        filled = [sift.named_or_given(text, table, columns, reading) for text in layout.fill_down]
        cells = cells.with_columns(pl.col(header.name).forward_fill() for header in {*filled})
        cells = sift.without_footer(cells, columns, figures, contract, mark, reading)
        sift.check_lines(cells, table, reading)
    if contract.kind == "inspections":
        sift.check_gaps(table, columns, reading)
    cells = sift.filtered(cells, table, columns, contract, layout, reading)
    if contract.is_fish:
        cells = sift.without_repeats(
            sift.only_fish(cells, columns, reading), table, columns, reading
        )
    for text, values in layout.not_counted.items():
        is_uncounted = sift.is_one_of(cells[one_named(text, table, reading).name], values)
        for header in figures:
            is_blank = is_uncounted & matches(cells[header.name], r"^0+(\.0+)?$")
            reading.remark("zero_was_counted", cells.filter(is_blank), "0", str(header))
            cells = cells.with_columns(pl.when(~is_blank).then(header.name).alias(header.name))
    return cells


def _with_constants(
    rows: pl.DataFrame, wide: Wide | None, contract: Contract, layout: Layout, reading: Reading
) -> pl.DataFrame:
    """A constant picks one species, or one of the headers across. Elsewhere it overrides."""
    across = {name for gives in wide.columns.values() for name in gives} if wide else set()
    for name, value in layout.constants.items():
        value = value.replace("{sheet}", reading.sheet or "")
        value = value.replace("{file}", PurePath(reading.file_name).stem)
        if name == "quantity" and name in across:
            continue
        parse = parser_of(contract.inputs[name])
        if name in rows.columns and name != "decimal":
            cells = without_missing(rows[name])
            codes = {code_key(code): word for code, word in layout.codes.get(name, {}).items()}
            meant = {text: parse(codes.get(code_key(text), text)) for text in distinct(cells)}
            differs = each(cells, lambda t: meant[t] != parse(value), pl.Boolean).fill_null(False)  # noqa: B023
            picks = name == "species" or (name in across and name in ("year", "method"))
            if picks and any(meant.values()):
                sift.report_filter(rows.filter(differs), name, reading.origins[name], reading)
                rows = rows.filter(~differs)
            elif name == "year" and len(set(meant.values())) > 1:
                raise reading.refusal(
                    f"it holds several years, and --set year={value} would merge them. Leave "
                    f"that out, or keep one year's rows with --where year={value}.",
                    name,
                )
            elif differs.any() and (len(meant) > 1 or name in ("year", "species")):
                first = rows.filter(differs).select("source_row", name).head(1)
                reading.remark("constant_agrees", first, pl.col(name), reading.origins.get(name))
                rows = rows.with_columns(pl.col(name).alias(f"{name}_overridden"))
        rows = rows.with_columns(pl.lit(value, TEXT).alias(name))
        reading.origins[name] = f"--set {name}"
    if layout.constants:
        reading.say(f"for every row: {', '.join(f'{n}={v}' for n, v in layout.constants.items())}.")
    return rows


def _clues(
    table: Table,
    columns: Columns,
    wide: Wide | None,
    figures: list[Header],
    rows: pl.DataFrame,
    contract: Contract,
    reading: Reading,
) -> dict[str, str]:
    """What headers, legends and names say of columns that nothing else gives."""
    found: dict[str, tuple[str | None, str]] = {}
    for name, meanings in shared("headers")["implies"].items():
        for value, spellings in meanings.items():
            for header in columns.headers.values():
                if is_among(header.text, spellings):
                    found[name] = value, str(header)
    if "proportion" in columns and _is_fractions(rows["proportion"]):
        found.pop("multiplier", None)
    if date := columns.headers.get("date"):
        found["date_order"] = date_order_in(date), str(date)
        found.setdefault("day_one", (day_one_in(table.title), "the legend"))
        if year := re.search(_YEAR, date.text):
            found["year"] = year[1], str(date)
    if (year := re.fullmatch(_YEAR, (reading.sheet or "").strip())) and "brood_year" not in columns:
        found.setdefault("year", (year[1], "the sheet's name"))
    if "estimate" in columns:
        header = columns.headers["estimate"]
        found |= {n: (value, str(header)) for n, value in (series_in(header.text) or {}).items()}
    if wide and wide.by == "time" and "counted_minutes" not in rows.columns:
        minutes = re.search(
            r"(?<!\d)([1-6]?\d)[ _-]?min", f"{reading.file_name} {table.title}", re.I
        )
        if not minutes:
            raise reading.refusal(
                "counts by the hour are often subsamples. Say how many minutes of each hour were "
                "counted, with --set counted_minutes=20 (60 if all)."
            )
        found["counted_minutes"] = minutes[1], "the file's name or title"
    scaled = re.search(_SCALED, " ".join([table.title, *(h.text for h in figures)]), re.I)
    if scaled and figures and not contract.is_fish and "multiplier" not in {*rows.columns, *found}:
        raise reading.refusal(
            f'"{scaled[0]}" in its title or headers suggests that a unit is not one fish. Say '
            "what it is, with --set multiplier=1000 (1 if it is one fish)."
        )
    clues = {}
    for name, (value, origin) in found.items():
        if value and name in contract.inputs and name not in rows.columns:
            clues[name], reading.origins[name] = value, origin
            reading.say(f"{name} is {value}, from {origin}.")
    return clues


def _check_required(found: set[str], table: Table, contract: Contract, reading: Reading) -> None:
    if {"site", "species"} <= found:
        found.add("stock")
    if found & {"date", "brood_year"}:
        found.add("year")
    if {"freshwater_age", "saltwater_age"} <= found:
        found.add("age")
    problems = []
    for name, column in contract.inputs.items():
        if column.required and name not in found:
            codes = "|".join(sorted(set(column.spellings().values())))
            problems.append(
                f"no column gives {name}. Name its header with --map {name}=HEADER, "
                f"or give it for the whole file with --set {name}={codes or 'VALUE'}."
            )
    if contract.is_fish and not any(map(sift.is_measure, found)):
        problems.append(
            "no column gives a fish's sex, age, length or tag, nor n_fish. Name a header with "
            "--map COLUMN=HEADER, or say that each row is one fish with --set n_fish=1."
        )
    if problems:
        headers = ", ".join(header.text[:60] for header in table.headers[:40] if header.text)
        problems[-1] += f"\nIts headers, in row {table.header_row}, are: {headers}."
        raise reading.refusal(f"\n{reading.place()}: ".join(problems))

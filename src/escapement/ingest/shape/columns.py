"""Decide which column of a file gives each column of the contract."""

import re
from dataclasses import dataclass, field

import polars as pl

from escapement.errors import suggest
from escapement.ingest.cells import TEXT, each, letters, matches, position_of
from escapement.ingest.contract import Column, Contract, shared
from escapement.ingest.layout import Layout
from escapement.ingest.parse.cell import readable
from escapement.ingest.parse.values import without_missing
from escapement.ingest.reading import Reading
from escapement.ingest.shape.headers import Header, header_key, is_among, keys_of, spellings_of
from escapement.ingest.shape.tables import Table
from escapement.ingest.shape.units import gives

ERRORS = ("se", "cv")
_SURELY_SERIAL = 10  # Fewer numbers than this can rise by one by chance.
_PLACEHOLDER = re.compile(r"\{([^{}]+)\}")


@dataclass
class Columns:
    """The header that gives each column. A layout can also make one from several."""

    headers: dict[str, Header] = field(default_factory=dict)
    made: dict[str, pl.Expr] = field(default_factory=dict)
    taken: set[int] = field(default_factory=set)

    def __contains__(self, name: str) -> bool:
        return name in self.headers

    def give(self, name: str, header: Header) -> None:
        self.headers[name] = header
        self.taken.add(header.position)

    def release(self, name: str) -> Header | None:
        header = self.headers.pop(name, None)
        self.made.pop(name, None)
        self.taken -= {header.position} if header else set()
        return header

    def text(self) -> dict[str, pl.Expr]:
        return {name: pl.col(header.name) for name, header in self.headers.items()} | self.made


def header_named(text: str, table: Table) -> list[Header]:
    """The headers that a user's words can mean. "column C" names one by its letter."""
    key = header_key(text)
    lettered = re.fullmatch(r"(?:[cC]olumn )?([A-Z]{1,3})", text.strip())
    tests = (
        lambda header: header.text == text.strip(),
        lambda header: key and header.key == key,
        lambda header: (
            key and key in map(header_key, [*header.stack[-2:], "".join(header.stack[-2:])])
        ),
        lambda header: key and key == keys_of(header.text)[1],
        lambda header: lettered and header.position == position_of(lettered[1]),
    )
    return next(filter(None, ([h for h in table.headers if test(h)] for test in tests)), [])


def one_named(text: str, table: Table, reading: Reading) -> Header:
    """The one header that a flag or a layout names."""
    found = header_named(text, table)
    if not found:
        hint = suggest(text, [header.text for header in table.headers if header.text])
        raise reading.refusal(f'no column is headed "{text}". {hint}')
    if any(not table.cells[h.name].equals(table.cells[found[0].name]) for h in found):
        raise reading.refusal(
            f'{len(found)} columns are headed "{text}". '
            f'Name one by its letter, as "column {letters(found[0].position)}".'
        )
    return found[0]


def recognise(table: Table, contract: Contract, layout: Layout, reading: Reading) -> Columns:
    """The layout and `--map` win over a header's spelling. `se` and `cv` are left for later."""
    columns = Columns()
    for name, choices in layout.columns.items():
        _take_named(columns, name, choices, table, reading)
    columns.taken |= {one_named(text, table, reading).position for text in layout.across}
    spelt = spellings_of(contract.kind)
    by_own_name = [n for n in spelt if spelt[n] and n not in ("age", *ERRORS)]
    for name in by_own_name:  # A column's own name is never taken as another's spelling.
        take_spelt(columns, name, table, contract, layout, reading, [header_key(name)])
    for name in [name for name in contract.inputs if name not in ERRORS]:
        take_spelt(columns, name, table, contract, layout, reading)
    for name in [name for name, column in contract.inputs.items() if column.unit]:
        for header in table.headers:
            is_open = name not in {*columns.headers, *layout.columns, *layout.constants}
            if is_open and header.position not in columns.taken and gives(header, name, contract):
                columns.give(name, header)
    for name, keys in spellings_of(contract.kind, doubtful=True).items():
        for header in _free(table, columns, keys):
            is_open = name not in columns and name not in layout.columns
            is_day = name == "date" and "month" in columns
            if is_open and (is_day or _fits(name, table.cells[header.name], contract.inputs[name])):
                columns.give(name, header)
    if contract.is_fish:
        _numbers_and_tallies(columns, table, contract, layout, reading)
        _ages_under_errors(columns, table, reading)
    return columns


def take_spelt(
    columns: Columns,
    name: str,
    table: Table,
    contract: Contract,
    layout: Layout,
    reading: Reading,
    keys: list[str] | None = None,
) -> None:
    """Give a column the best-spelt header that has anything under it."""
    if name in columns or name in layout.columns or name not in contract.inputs:
        return
    spelt = _free(table, columns, keys or spellings_of(contract.kind)[name])
    used = [header for header in spelt if table.cells[header.name].count()]
    if not (used or (spelt and not keys)):
        return
    best = (used or spelt)[0]
    twins = [h for h in used if h.key == best.key and h is not best]
    twins = [h for h in twins if not table.cells[h.name].equals(table.cells[best.name])]
    column = contract.inputs[name]
    if twins and name not in layout.constants and not (column.beside and column.type == "text"):
        fitting = [h for h in [best, *twins] if _fits(name, table.cells[h.name], column)]
        if len(fitting) != 1:
            raise reading.refusal(
                f'{len(twins) + 1} columns are headed "{best.text}". Name one by its letter, with '
                f'--map "{name}=column {letters(best.position)}".'
            )
        best = fitting[0]
    columns.give(name, best)


def _free(table: Table, columns: Columns, keys: list[str]) -> list[Header]:
    free = [(h, keys_of(h.text)) for h in table.headers if h.position not in columns.taken]
    return [header for key in keys for header, own in free if key in own]


def _fits(name: str, cells: pl.Series, column: Column) -> bool:
    if name == "tag_prefix":
        return bool(matches(cells, "^[a-z]{1,3}$").sum() > cells.count() / 2)
    cells = without_missing(cells).drop_nulls()
    return bool(each(cells, lambda text: readable(text, column), pl.Boolean).sum() > len(cells) / 2)


def _parts(choice: str, table: Table) -> list[str]:
    """Plain text and headers, by turns."""
    is_header = any(header.text == choice for header in table.headers)
    return (
        ["", choice] if is_header or not _PLACEHOLDER.search(choice) else _PLACEHOLDER.split(choice)
    )


def has_headers(choice: str, table: Table) -> bool:
    """Whether a table has every header that a layout's entry names."""
    return all(header_named(text, table) for text in _parts(choice, table)[1::2])


def _take_named(
    columns: Columns, name: str, choices: list[str], table: Table, reading: Reading
) -> None:
    """The first of the choices with a value gives the column. "{A} {B}" joins two headers."""
    values = []
    for choice in choices:
        parts = _parts(choice, table)
        is_template = parts != ["", choice]
        headers = [one_named(text, table, reading) for text in parts[1::2]]
        columns.headers.setdefault(name, headers[0])
        columns.taken |= {header.position for header in headers}
        pieces = [pl.col(headers[i // 2].name) if i % 2 else pl.lit(p) for i, p in enumerate(parts)]
        values.append(pl.concat_str(pieces).cast(TEXT) if is_template else pieces[1])
    if values:
        columns.made[name] = pl.coalesce(values)


def _numbers_and_tallies(
    columns: Columns, table: Table, contract: Contract, layout: Layout, reading: Reading
) -> None:
    """A "Number" column numbers the fish or counts them. Its cells show which, or the user does."""
    known = shared("headers")
    keys = [header_key(text) for text in [*known["number_or_tally"], *known["sample_tallies"]]]
    is_single = any(name.endswith("length") or name == "tag" for name in columns.headers)
    for header in _free(table, columns, keys):
        cells = table.cells.head(10_000)
        numbers = cells[header.name].cast(pl.String).str.replace_all(",", "")
        numbers = numbers.cast(pl.Float64, strict=False).drop_nulls()
        is_tallied = "n_fish" in {*columns.headers, *layout.columns, *layout.constants}
        others = [h.name for h in table.headers if h.text and h is not header]
        is_grouped = not is_single and not (others and cells.select(others).is_duplicated().any())
        is_count = is_among(header.text, ["n", "count"])
        is_long = len(numbers) >= _SURELY_SERIAL
        steps = ((numbers.diff() == 1) | (numbers == 1)).tail(-1)
        rises = (numbers.diff() == 1).sum() >= max(len(steps) / 2, 1)
        is_serial = rises and steps.sum() >= 0.7 * len(steps)
        if is_among(header.text, known["sample_tallies"]):
            if is_grouped and len(numbers) and not is_tallied:
                columns.give("n_fish", header)
        elif is_serial and (is_long or not (is_count or (is_grouped and numbers[0] != 1))):
            columns.give("fish_number", header)
        elif is_tallied or not len(numbers):
            continue
        elif is_count or (is_grouped and not is_serial):
            columns.give("n_fish", header)
        elif is_single and is_long and numbers.is_unique().all():
            columns.give("fish_number", header)
        elif not (is_single and "fish_number" in columns):
            raise reading.refusal(
                f"{header} can number the fish or count them. Say which with "
                f'--map "fish_number={header.text}" or --map "n_fish={header.text}".'
            )


def _ages_under_errors(columns: Columns, table: Table, reading: Reading) -> None:
    """Where the age columns are empty and the error column holds ages, those are the ages."""
    aged = [columns.headers[n] for n in ("age", "freshwater_age", "saltwater_age") if n in columns]
    if "age_error" not in columns or any(table.cells[h.name].count() for h in aged):
        return
    header = columns.headers["age_error"]
    if (
        matches(table.cells[header.name], r"^[0-3]\.?[1-6]$").sum()
        > table.cells[header.name].count() / 2
    ):
        columns.release("age_error")
        columns.release("age")
        columns.give("age", header)
        reading.say(f"The age columns are empty and {header} holds ages, so it gives the age.")

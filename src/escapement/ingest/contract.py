"""The contracts in `ingest/`: the columns of each kind of table."""

import csv
import re
from functools import cache
from typing import Any, Literal

import polars as pl
import yaml

from escapement.errors import UsageError, suggest
from escapement.project import PROJECT
from escapement.settings.section import Section

ColumnType = Literal["text", "label", "integer", "number", "boolean", "code", "date", "time", "age"]

SQL_TYPES = {"integer": "integer", "number": "double", "boolean": "boolean", "date": "date"}
_DTYPES: dict[str, pl.DataType] = {
    "integer": pl.Int32(),
    "number": pl.Float64(),
    "boolean": pl.Boolean(),
    "date": pl.Date(),
}


def spelling_key(text: str) -> str:
    """A header or code without its letter case, spaces and punctuation.

    >>> spelling_key("Stat. Wk.")
    'statwk'
    """
    return re.sub(r"[\W_]+", "", text.lower())


class Column(Section):
    """One column of a kind. A `label` is text in lowercase; a `code` is one of a list."""

    type: ColumnType = "text"
    about: str
    required: bool = False
    derived: bool = False  # The reader computes it; no file gives it.
    beside: str | None = None  # It helps to read this other column, and is not stored.
    only_set: bool = False  # No header gives it.
    default: Any = None  # For a table that lacks the column, never for a blank cell.
    unit: str | None = None  # In ingest/shared/units.yml. A header can state another.
    headers: list[str] = []
    choices: list[str] = []
    codes: str | None = None  # A code list in seeds/.

    @property
    def sql_type(self) -> str:
        return SQL_TYPES.get(self.type, "varchar")

    @property
    def dtype(self) -> pl.DataType:
        return _DTYPES.get(self.type, pl.Categorical())

    @property
    def keeps_text(self) -> bool:
        """Whether the ledger holds the original text beside it, as `NAME_text`."""
        return self.type != "text" and not self.derived

    def spellings(self) -> dict[str, str]:
        """Each accepted spelling, as its key, with the code that it means."""
        known = {spelling_key(choice): choice for choice in self.choices}
        return known | (code_list(self.codes) if self.codes else {})


class Contract(Section):
    """A kind of table. Loads overlap where stock, year and the `slice` columns agree."""

    kind: str
    row: str
    slice: list[str] = []
    reader: str | None = None  # MODULE:FUNCTION, for files that are not plain tables.
    columns: dict[str, Column]

    @property
    def inputs(self) -> dict[str, Column]:
        """The columns that a file, `--set` or `--map` can give."""
        return {name: column for name, column in self.columns.items() if not column.derived}

    @property
    def figure(self) -> str | None:
        """The column that a wide table's cells give, if this kind can be wide."""
        name: str | None = shared("across")["figures"].get(self.kind)
        return name

    @property
    def tally(self) -> str | None:
        """The column of fish that rows add up to, in a kind whose totals are never added."""
        if "is_remainder" not in self.columns:
            return None
        return "n_fish" if "n_fish" in self.columns else self.figure

    @property
    def is_fish(self) -> bool:
        """Whether a row is a handled fish."""
        return "length_mm" in self.columns

    def ledger_columns(self) -> dict[str, str]:
        """The names and SQL types of what the ledger stores of a row."""
        stored = {"source_sheet": "varchar", "source_row": "integer"}
        for name, column in self.columns.items():
            if column.beside:
                continue
            stored[name] = column.sql_type
            if column.keeps_text:
                stored[f"{name}_text"] = "varchar"
        return stored


@cache
def code_list(name: str) -> dict[str, str]:
    """The codes of a seed, by the keys of their spellings."""
    with (PROJECT / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return {
            spelling_key(spelling): row["code"]
            for row in csv.DictReader(file)
            for spelling in [row["code"], *filter(None, row["spellings"].split("|"))]
        }


@cache
def shared(name: str) -> Any:
    """A file of `ingest/shared/`."""
    path = PROJECT / "ingest" / "shared" / f"{name}.yml"
    return yaml.load(path.read_bytes(), yaml.CSafeLoader)


@cache
def contracts() -> dict[str, Contract]:
    """Every kind that can be loaded. `include` takes columns from `ingest/shared/`."""
    found = {}
    for path in sorted((PROJECT / "ingest").glob("*.yml")):
        document = yaml.load(path.read_bytes(), yaml.CSafeLoader)
        columns: dict[str, Any] = {}
        for part in document.pop("include", []):
            columns |= shared(part)
        for name, column in document.pop("columns").items():
            columns[name] = columns.get(name, {}) | column
        aids = {name: aid for name, aid in shared("aids").items() if aid["beside"] in columns}
        columns |= {name: aid for name, aid in aids.items() if name not in columns}
        found[path.stem] = Contract(kind=path.stem, columns=columns, **document)
    return found


def contract_of(kind: str) -> Contract:
    """The contract of a kind that the user named."""
    if kind not in contracts():
        raise UsageError(f'"{kind}" is not a kind of table. {suggest(kind, contracts())}')
    return contracts()[kind]

"""Facts about a row that span columns or rows. The suites say what each may be.

Each module of this package has a `FACTS` dictionary, whose names a suite can use as columns.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

import polars as pl

from escapement.ledger.in_force import InForce


@dataclass(frozen=True)
class Fact:
    """How to compute a fact, and the column that a finding about it points to.

    An expression sees text as strings, and null for a column that the file lacks. A function gets
    the rows as they are, with categorical text, and what is already loaded. Either is skipped
    unless the file gives every column that it `needs`.
    """

    value: pl.Expr | Callable[[pl.DataFrame, InForce], pl.Series | None]
    column: str
    needs: tuple[str, ...] = ()


@cache
def all_facts() -> dict[str, Fact]:
    """The facts of every module, by name."""
    modules = [import_module(f"{__name__}.{name}") for _, name, _ in iter_modules(__path__)]
    return {name: fact for module in modules for name, fact in module.FACTS.items()}


def at_first_row(rows: pl.DataFrame, by_group: pl.DataFrame, keys: list[str]) -> pl.Series:
    """A group's `value` on its first row alone, so that a finding about it is made once."""
    firsts = rows.select(keys).with_row_index("first").group_by(keys).agg(pl.col("first").min())
    found = firsts.join(by_group, on=keys, nulls_equal=True).drop_nulls("value").unique("first")
    blank = pl.repeat(None, rows.height, dtype=found["value"].dtype, eager=True)
    return blank.scatter(found["first"], found["value"])


def present(rows: pl.DataFrame, *names: str) -> list[str]:
    """Those of these columns that the file gives."""
    return [name for name in names if name in rows.columns]

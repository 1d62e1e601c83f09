"""Facts about a row that span columns or rows. The suites say what each may be.

Each module of this package has a `FACTS` dictionary, whose names a suite can use as columns.
"""

from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

import polars as pl


@dataclass(frozen=True)
class Fact:
    """How to compute a fact, and the column that a finding about it points to."""

    value: pl.Expr
    column: str


@cache
def all_facts() -> dict[str, Fact]:
    """The facts of every module, by name."""
    modules = [import_module(f"{__name__}.{name}") for _, name, _ in iter_modules(__path__)]
    return {name: fact for module in modules for name, fact in module.FACTS.items()}

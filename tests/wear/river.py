"""A simulated river: its files, its settings, and what is true of it."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta

import numpy as np
import polars as pl

# Stands for the river's name in stocks, labels and settings, so that it can be loaded many times.
NAME = "@"


@dataclass(frozen=True)
class Table:
    """A file. `figure` is its column of fish, and `labels` are those that divide the fish.

    `across` is the column that agencies also write across the top.
    """

    kind: str
    rows: pl.DataFrame
    figure: str | None = None
    labels: tuple[str, ...] = ()
    across: str | None = None
    constants: dict = field(default_factory=dict)

    def having(self, rows):
        return replace(self, rows=rows)


@dataclass(frozen=True)
class Truth:
    """The true value of one cell of a mart, whose warnings are those of `subject` in `year`.

    Near is within `tolerance` of the value (of 1, for a share), or within four standard errors.
    """

    mart: str
    column: str
    value: float | str
    subject: str
    year: int | None
    where: dict
    se: str | None = "se"
    tolerance: float = 0.05
    stock: str = NAME


@dataclass(frozen=True)
class River:
    tables: dict[str, Table]
    truths: list[Truth]
    settings: dict = field(default_factory=dict)


def rows(columns, values):
    frame = pl.DataFrame(values, columns.split(), orient="row", infer_schema_length=None)
    return (
        frame if "stock" in frame.columns else frame.select(pl.lit(NAME).alias("stock"), pl.all())
    )


def sunday(year, week):
    """The first day of a statistical week."""
    new_year = date(year, 1, 1)
    return new_year + timedelta(7 * (week - 1) - new_year.isoweekday() % 7)


def bell(rng, n, spread=0.16):
    """The shares of a run that rises and falls within n days or weeks."""
    curve = np.exp(-0.5 * ((np.linspace(0, 1, n) - rng.normal(0.5, 0.015)) / spread) ** 2)
    return curve / curve.sum()


def escapement(year, value, stock=NAME, tolerance=0.05):
    where = {"year": year}
    return Truth(
        "escapement", "escapement", value, "escapement", year, where, "se", tolerance, stock
    )


def run(year, value, stock=NAME):
    return Truth("total_run", "run", value, "run", year, {"year": year}, stock=stock)


def age_share(year, age, value):
    where = {"year": year, "source": "escapement", "age": age}
    return Truth("age_composition", "proportion", value, "composition", year, where)


def recruits(year, value):
    where = {"brood_year": year}
    return Truth("brood_table", "recruits", value, "brood", year, where, "recruits_se")

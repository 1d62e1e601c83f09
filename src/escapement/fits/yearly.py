"""Lay a stock's rows out by year, for the forecasts."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from escapement.estimators.prediction import Mask
from escapement.estimators.ricker import Array

Years = NDArray[np.int64]


def by_year(rows: pl.DataFrame, value: str, years: Years) -> Array:
    """A column over consecutive years, with NaN for the years that have no row."""
    return by_label_and_year(rows, value, np.zeros(rows.height, int), years, 1).ravel()


def by_label_and_year(
    rows: pl.DataFrame, value: str, places: NDArray[Any], years: Years, n_labels: int
) -> Array:
    """The same, with a row for each label. `places` gives each row's label."""
    table, columns = np.full((n_labels, len(years)), np.nan), rows["year"].to_numpy() - years[0]
    inside = (columns >= 0) & (columns < len(years))
    table[places[inside], columns[inside]] = rows[value].to_numpy()[inside]
    return table


def footings(
    rows: pl.DataFrame, columns: list[str], years: Years
) -> Iterator[tuple[dict[str, Any], Mask]]:
    """Each footing of one-a-year rows, and the years that are forecast on it.

    A year is forecast on the footing of the last year before it, so that no later year has a say.
    """
    rows = rows.sort("year")
    kinds = rows.select(columns).rows()
    last = rows["year"].to_numpy().searchsorted(years) - 1
    for kind in dict.fromkeys(kinds):
        matches = np.array([each == kind for each in kinds])
        yield dict(zip(columns, kind, strict=True)), (last >= 0) & matches[last]

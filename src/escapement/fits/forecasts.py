"""Preseason forecasts and hindcasts for one stock, by age and in total."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import polars as pl

from escapement.estimators.forecasts import main_ages, ricker_hindcasts, sibling_hindcasts
from escapement.estimators.prediction import (
    Mask,
    Prediction,
    earlier,
    recent_average_hindcasts,
    total_interval,
)
from escapement.estimators.ricker import Array
from escapement.fits.group import STOCK, Group, Row, Schema
from escapement.fits.yearly import Years, by_label_and_year, by_year, footings

# A row is one model on one footing, by age or (with no ages) in total. SQL unnests its lists.
FORECASTS: Schema = {
    **STOCK,
    **dict.fromkeys(["model", "target", "size_basis"], pl.String),
    "year": pl.List(pl.Int32),
    "age": pl.List(pl.String),
    **dict.fromkeys(["forecast", "ci_lower", "ci_upper", "modelled_share"], pl.List(pl.Float64)),
}
FOOTING = ["target", "size_basis"]


def fit_forecasts(stock: Group) -> list[Row]:
    """Every model, for each year up to the one after the last run."""
    return [*_from_ages(stock), *_from_totals(stock)]


def _from_totals(stock: Group) -> Iterator[Row]:
    runs = stock.related["runs"].filter("is_main")
    years = _years(runs)
    for footing, is_due in footings(runs, FOOTING, years):
        run = by_year(runs.filter(**footing), "run", years)
        average = recent_average_hindcasts(run, stock.settings.forecasts.recent_years)
        figures = (average.fish(), *average.interval(), np.ones(len(years)))
        yield footing | {"model": "recent_average"} | _lists(is_due, years, *figures)


def _from_ages(stock: Group) -> Iterator[Row]:
    cells, settings = stock.related["returns"], stock.settings.forecasts
    years = _years(cells)
    leading = cells.filter("is_leading")
    for footing, is_due in footings(leading, [*FOOTING, "is_european"], years):
        rows = cells.filter(**footing)
        labels, first, places = np.unique(rows["age"].to_list(), True, True)
        ages, total_ages = labels.tolist(), rows["total_age"].gather(first).to_list()
        returns = by_label_and_year(rows, "returns", places, years, len(ages))
        average = recent_average_hindcasts(returns, settings.recent_years)
        models = {
            "sibling_log": sibling_hindcasts(returns, ages, settings.min_years, log=True),
            "sibling_linear": sibling_hindcasts(returns, ages, settings.min_years, log=False),
            "ricker": _ricker(stock, returns, total_ages, years),
            "recent_average": average,
        }
        # Each age has its own stream, so an age first seen later moves no earlier interval.
        normals = np.stack(
            [stock.rng(f"forecast {age}").standard_normal(settings.draws) for age in ["", *ages]]
        )
        was_seen = (returns >= 0.5) @ earlier(len(years)).T
        for model, own in models.items():
            is_own = was_seen & ~np.isnan(own.centre)
            parts = _only(own.otherwise(average), was_seen & is_due & is_own.any(0))
            figures = (parts.fish(), *parts.interval(), is_own.astype(float))
            key = {name: footing[name] for name in FOOTING} | {"model": model}
            yield key | _lists(is_due, years, *figures, age=labels[:, None])
            if own is not average:
                yield key | _total(parts, is_own, returns, years, normals)


def _ricker(stock: Group, returns: Array, total_ages: list[int], years: Years) -> Prediction:
    """Each year from the spawners that cover the same sizes as the last ones before it."""
    broods = np.arange(years[0] - max(total_ages), years[-1] + 1)
    spawners, min_years = stock.related["spawners"], stock.settings.forecasts.min_years
    unknown = np.full(returns.shape, np.nan)
    prediction = Prediction(unknown, unknown, unknown, np.zeros(returns.shape, bool))
    for footing, is_due in footings(spawners, ["size_basis"], years):
        parents = by_year(spawners.filter(**footing), "spawners", broods)
        own = ricker_hindcasts(returns, total_ages, parents, min_years)
        prediction = _only(own, is_due).otherwise(prediction)
    return prediction


def _total(parts: Prediction, is_own: Mask, returns: Array, years: Years, normals: Array) -> Row:
    """The sum of the ages, in the years that have a forecast for every main one."""
    fish = parts.fish()
    is_whole = (~np.isnan(fish) | ~main_ages(returns)).all(0) & ~np.isnan(fish).all(0)
    total = np.nansum(fish, 0)
    lower, upper = total_interval(parts, returns, normals)
    modelled = np.nansum(fish * is_own, 0) / np.where(total, total, np.nan)
    limits = np.minimum(lower, total), np.maximum(upper, total)
    return _lists(np.asarray(is_whole), years, total, *limits, modelled)


def _only(prediction: Prediction, keep: Mask) -> Prediction:
    return replace(prediction, centre=np.where(keep, prediction.centre, np.nan))


def _years(rows: pl.DataFrame) -> Years:
    known = rows["year"].to_numpy()
    return np.arange(known.min(), known.max() + 2) if known.size else np.arange(0)


def _lists(keep: Mask, years: Years, *figures: Array, **labels: Array) -> Row:
    """The forecast, its limits and its modelled share, as lists of those that exist."""
    keep = keep & np.isfinite(figures[0])
    names = ["forecast", "ci_lower", "ci_upper", "modelled_share"]
    columns = {"year": years, **labels, **dict(zip(names, figures, strict=True))}
    return {n: np.broadcast_to(values, keep.shape)[keep].tolist() for n, values in columns.items()}

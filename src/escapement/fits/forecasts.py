"""Preseason forecasts and hindcasts for one stock, by age and in total."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import polars as pl

from escapement.estimators.forecasts import (
    main_ages,
    ricker_hindcasts,
    sibling_hindcasts,
    sibling_returns,
    younger_sibling,
)
from escapement.estimators.prediction import (
    Mask,
    Prediction,
    earlier,
    recent_average_hindcasts,
    total_interval,
)
from escapement.estimators.ricker import Array
from escapement.fits.caveats import CAVEATS, Caveat
from escapement.fits.extrapolation import doubts
from escapement.fits.group import STOCK, Group, Row, Schema
from escapement.fits.yearly import Years, by_label_and_year, by_year, footings

# A row is one model on one footing, by age or (with no ages) in total. SQL unnests its lists.
# `reason` and `caveats` are of the year after the last run.
FORECASTS: Schema = {
    **STOCK,
    **dict.fromkeys(["model", "target", "size_basis", "reason"], pl.String),
    **CAVEATS,
    "year": pl.List(pl.Int32),
    "age": pl.List(pl.String),
    **dict.fromkeys(["forecast", "ci_lower", "ci_upper", "modelled_share"], pl.List(pl.Float64)),
}
FOOTING = ["target", "size_basis"]
_MAIN_SHARE = 0.2  # A doubt of one age is a doubt of the total if the age holds this much.


def fit_forecasts(stock: Group) -> list[Row]:
    """Every model, for each year up to the one after the last run."""
    return [*_from_ages(stock), *_from_totals(stock)]


def _from_totals(stock: Group) -> Iterator[Row]:
    runs = stock.related["runs"].filter("is_main")
    years = _years(stock, runs)
    for footing, is_due in footings(runs, FOOTING, years):
        run = by_year(runs.filter(**footing), "run", years)
        average = recent_average_hindcasts(
            run, stock.settings.forecasts.recent_years, _cycle(stock)
        )
        figures = (average.fish(), *average.interval(), np.ones(len(years)))
        yield footing | {"model": "recent_average"} | _lists(is_due, years, *figures)


def _from_ages(stock: Group) -> Iterator[Row]:
    cells, settings = stock.related["returns"], stock.settings.forecasts
    years, cycle = _years(stock, cells), _cycle(stock)
    leading = cells.filter("is_leading")
    for footing, is_due in footings(leading, [*FOOTING, "is_european"], years):
        rows = cells.filter(**footing)
        labels, first, places = np.unique(rows["age"].to_list(), True, True)
        ages, total_ages = labels.tolist(), rows["total_age"].gather(first).to_list()
        returns = by_label_and_year(rows, "returns", places, years, len(ages))
        average = recent_average_hindcasts(returns, settings.recent_years, cycle)
        ricker, parents = _ricker(stock, returns, total_ages, years)
        models = {
            "sibling_log": sibling_hindcasts(returns, ages, settings.min_years, True, cycle),
            "sibling_linear": sibling_hindcasts(returns, ages, settings.min_years, False, cycle),
            "ricker": ricker,
            "recent_average": average,
        }
        # Each age has its own stream, so an age first seen later moves no earlier interval.
        normals = np.stack(
            [stock.rng(f"forecast {age}").standard_normal(settings.draws) for age in ["", *ages]]
        )
        was_seen = (returns >= 0.5) @ earlier(len(years)).T
        siblings = sibling_returns(returns, ages)
        is_coming = is_due[-1] and years[-1] == stock.related["coming"]["next_year"].item()
        for model, own in models.items():
            is_own = was_seen & ~np.isnan(own.centre)
            parts = _only(own.floored().otherwise(average), was_seen & is_due & is_own.any(0))
            figures = (parts.fish(), *parts.interval(), is_own.astype(float))
            key = {name: footing[name] for name in FOOTING} | {"model": model}
            yield key | _lists(is_due, years, *figures, age=labels[:, None])
            if own is average:
                continue
            total = key | _total(parts, is_own, returns, years, normals)
            if is_coming and own is ricker:
                names = [f"The spawners of {years[-1] - age}" for age in total_ages]
                total["caveats"] = _doubts(stock, ages, names, parents, returns, own, average)
            elif is_coming:
                names = [f"The age {younger_sibling(age)} fish of {years[-2]}" for age in ages]
                total["caveats"] = _doubts(stock, ages, names, siblings, returns, own, average)
                total["reason"] = _lacking_siblings(names, siblings, own)
            yield total


def _doubts(
    stock: Group,
    ages: list[str],
    names: list[str],
    x: Array,
    returns: Array,
    own: Prediction,
    average: Prediction,
) -> list[Caveat]:
    """Where the coming forecast of a main age lies far beyond the years that were fitted."""
    forecast, usual = own.fish()[:, -1], np.nan_to_num(average.fish()[:, -1])
    is_main = np.fmax(forecast, usual) > _MAIN_SHARE * usual.sum()
    fitted = earlier(x.shape[1], _cycle(stock))[-1] & ~np.isnan(x + returns)
    is_main &= fitted.sum(1) >= stock.settings.forecasts.min_years
    # A sample often misses scarce siblings, such as jacks.
    is_missed = (x[:, -1] == 0) & (np.nansum(x, 1) < _MAIN_SHARE * np.nansum(returns, 1))
    return [
        doubt
        for i in np.flatnonzero(is_main & (own.is_negative()[:, -1] | ~is_missed))
        for doubt in doubts(
            f"age {ages[i]}",
            names[i],
            (x[i, fitted[i]], returns[i, fitted[i]]),
            (x[i, -1], own.centre[i, -1] if own.is_negative()[i, -1] else forecast[i]),
        )
    ]


def _lacking_siblings(names: list[str], siblings: Array, own: Prediction) -> str | None:
    """Why an age that had a forecast last year has none now."""
    for i in np.flatnonzero(np.isnan(own.centre[:, -1]) & ~np.isnan(own.centre[:, -2])):
        if np.isnan(siblings[i, -1]):
            return f"{names[i]} are unknown."
        if siblings[i, -1] < 0.5:
            return f"{names[i]} were none, and zero has no logarithm."
    return None


def _ricker(
    stock: Group, returns: Array, total_ages: list[int], years: Years
) -> tuple[Prediction, Array]:
    """Each year from the spawners that cover the same sizes as the last ones before it.

    With it come the spawners of each age and year that the last year's fit has.
    """
    broods = np.arange(years[0] - max(total_ages), years[-1] + 1)
    spawners, min_years = stock.related["spawners"], stock.settings.forecasts.min_years
    unknown = np.full(returns.shape, np.nan)
    prediction = Prediction(unknown, unknown, unknown, np.zeros(returns.shape, bool))
    last_parents = unknown
    for footing, is_due in footings(spawners, ["size_basis"], years):
        parents = by_year(spawners.filter(**footing), "spawners", broods)
        own = ricker_hindcasts(returns, total_ages, parents, min_years, _cycle(stock))
        prediction = _only(own, is_due).otherwise(prediction)
        if is_due[-1]:
            last_parents = parents[np.subtract.outer(years - broods[0], total_ages).T]
    return prediction.widened_by_record(returns), last_parents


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


def _cycle(stock: Group) -> int:
    return int(stock.related["coming"]["cycle"].item())


def _years(stock: Group, rows: pl.DataFrame) -> Years:
    """From the first of the rows to the next year that they can forecast."""
    known = rows["year"].to_numpy()
    if not known.size:
        return np.arange(0)
    last = min(known.max() + _cycle(stock), stock.related["coming"]["next_year"].item())
    return np.arange(known.min(), last + 1)


def _lists(keep: Mask, years: Years, *figures: Array, **labels: Array) -> Row:
    """The forecast, its limits and its modelled share, as lists of those that exist."""
    keep = keep & np.isfinite(figures[0])
    names = ["forecast", "ci_lower", "ci_upper", "modelled_share"]
    columns = {"year": years, **labels, **dict(zip(names, figures, strict=True))}
    return {n: np.broadcast_to(values, keep.shape)[keep].tolist() for n, values in columns.items()}

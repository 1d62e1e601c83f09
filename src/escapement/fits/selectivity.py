"""One stock's gear selectivity by each method, and how close each comes to the reference gear."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl

from escapement.estimators.age_weights import fit_age_weights
from escapement.estimators.estimate import NotEstimable
from escapement.estimators.selectivity import (
    PEARSON_PARAMETERS,
    Array,
    SelectivityFit,
    fit_class_selectivity,
    fit_pearson,
)
from escapement.fits.gear import (
    NEEDS,
    class_names,
    fitted,
    given,
    held_fixed,
    is_stray,
    nearest_classes,
    sample_size,
    usable,
)
from escapement.fits.group import STOCK, STOCK_YEAR, Group, Row, Schema
from escapement.settings.selectivity import Method, SelectivitySettings

SELECTIVITY: Schema = {
    **STOCK,
    **dict.fromkeys(["method", "parameter", "basis", "years", "reason"], pl.String),
    **dict.fromkeys(["estimate", "se", "total_se", "mesh_mm"], pl.Float64),
    "position": pl.Int32,
    "covariances": pl.List(pl.Float64),
    "is_selected": pl.Boolean,
}
DEVIATIONS: Schema = {
    **STOCK_YEAR,
    "method": pl.String,
    "n_classes": pl.Int32,
    **dict.fromkeys(["uncorrected_mad", "corrected_mad"], pl.Float64),
}

# An age with fewer fish than this in either gear pools with the next one in.
_FEWEST_FISH = 5


def fit_selectivity(stock: Group) -> list[Row]:
    """Each method's parameters, or the reason that it has none."""
    settings, selected = stock.settings.selectivity, stock.settings.selectivity.method
    rows = []
    for method in NEEDS:
        try:
            own = _parameters(stock, method)
            selected = selected or method
        except NotEstimable as reason:
            own = [{"reason": str(reason)}]
        is_selected = method == selected and "estimate" in own[0]
        shared = {"method": method, "is_selected": is_selected, "mesh_mm": settings.mesh_mm}
        rows += [row | shared for row in own]
    return rows


def measure_deviations(stock: Group) -> list[Row]:
    """The mean absolute deviation of each year of overlap (Hamazaki 2018, equation 9).

    The classes are ages and sexes, or ages for the age method and for fish that were not sexed.
    """
    settings = stock.settings.selectivity
    rows = []
    for method in NEEDS:
        selectivity = fitted(stock.related["fits"], settings, method)
        gear, reference = _overlap(stock.rows, settings, method)
        is_sexed = method != "age" and not (gear["sex"].has_nulls() or reference["sex"].has_nulls())
        scale: Method = "age_sex" if is_sexed else "age"
        gear, reference = gear.drop_nulls("total_age"), reference.drop_nulls("total_age")
        if not selectivity or gear.is_empty() or reference.is_empty():
            continue
        if method != "age":
            gear_classes, reference_classes = _pool_ages(gear, reference, settings)
        else:
            gear_classes, reference_classes = gear, reference
        keys = class_names(gear_classes, scale), class_names(reference_classes, scale)
        classes, years = (
            sorted({*keys[0], *keys[1]}),
            sorted({*gear["year"]} & {*reference["year"]}),
        )
        weighted = gear.with_columns(gear["n_fish"] * selectivity.weights(gear)(selectivity.values))
        before, after, truth = (
            table / table.sum(axis=1, keepdims=True)
            for fish, key in ((gear, keys[0]), (weighted, keys[0]), (reference, keys[1]))
            for table in [_table(fish, key, classes, years)]
        )
        rows += [
            {
                "method": method,
                "year": year,
                "n_classes": len(classes),
                "uncorrected_mad": np.abs(before[i] - truth[i]).mean(),
                "corrected_mad": np.abs(after[i] - truth[i]).mean(),
            }
            for i, year in enumerate(years)
        ]
    return rows


def _parameters(stock: Group, method: Method) -> list[Row]:
    settings = stock.settings.selectivity
    if not stock.rows["is_selective"].any():
        seen = ", ".join(sorted(stock.rows["gear"].drop_nulls().unique())) or "no gear"
        raise NotEstimable(
            f"No escapement or inriver sample has the gear in selectivity.gear. They name {seen}."
        )
    if known := given(settings, method):
        errors = settings.of(method).standard_errors
        return [
            {"parameter": name, "estimate": value, "se": errors.get(name), "basis": "given"}
            for name, value in zip(known.names, known.values, strict=True)
        ]
    gear, reference = _overlap(stock.rows, settings, method)
    if gear.is_empty():
        needs = {"length": "lengths", "age_sex": "counts by age and sex", "age": "ages"}[method]
        raise NotEstimable(f"No year to fit has {needs} from both the gear and reference_gear.")
    years = sorted(set(gear["year"]))
    names, fit = _fit(stock, method, gear, reference, years)
    return [
        {
            "parameter": name,
            "estimate": fit.values[i],
            "se": fit.covariance[i, i] ** 0.5 or None,
            "total_se": fit.total_covariance[i, i] ** 0.5 or None,
            "basis": "fitted",
            "years": ", ".join(map(str, years)),
            "position": i,
            "covariances": fit.total_covariance[i].tolist(),
        }
        for i, name in enumerate(names)
    ]


def _fit(
    stock: Group, method: Method, gear: pl.DataFrame, reference: pl.DataFrame, years: list[int]
) -> tuple[list[str], SelectivityFit]:
    settings = stock.settings.selectivity
    if method == "length":
        lengths = sorted({*gear["length_mm"], *reference["length_mm"]})
        by_length = [_table(f, list(f["length_mm"]), lengths, years) for f in (gear, reference)]
        held = held_fixed(settings.of(method).parameters)
        fit = fit_pearson(lengths, by_length[0], by_length[1], settings.mesh_mm, held)
        return list(PEARSON_PARAMETERS), fit
    if method == "age_sex":
        gear, reference = _pool_ages(gear, reference, settings)
    seen = [set(zip(f["year"], class_names(f, method), strict=True)) for f in (gear, reference)]
    names = sorted({name for _, name in (seen[0] & seen[1] if method == "age_sex" else seen[0])})
    if not names:
        raise NotEstimable("The two gears caught no class of fish in the same year.")
    catch, truth = (
        _table(f, nearest_classes(class_names(f, method), names), range(len(names)), years)
        for f in (gear, reference)
    )
    if method == "age":
        return names, fit_age_weights(catch, truth, stock.rng(method))
    return names, fit_class_selectivity(catch, truth)


def _overlap(
    samples: pl.DataFrame, settings: SelectivitySettings, method: Method
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Each gear's fish in the years to fit. A likelihood needs counts, not bare proportions."""
    own = settings.of(method)
    if own.fit_years is not None:
        samples = samples.filter(pl.col("year").is_in(own.fit_years))
    if method != "age":
        samples = samples.filter("is_counted")
    is_reference = pl.col("gear").is_in(own.reference_gear) & ~pl.col("is_selective")
    # The curve is fitted to the fish that it will correct: those with an age and sex, if any have.
    for also in (["total_age", "sex"], ["total_age"], []) if method == "length" else ([],):
        rows = usable(samples, NEEDS[method] + also)
        rows = rows.filter(pl.col("is_selective") | is_reference)
        # The age method weighs years alike, so a year of a few stray fish would sway it.
        if method == "age":
            rows = rows.with_columns(n=sample_size("year", "is_selective"))
            rows = rows.filter(~is_stray(pl.col("n"), pl.max("n").over("year")))
        gear, reference = rows.filter("is_selective"), rows.filter(is_reference)
        if years := list({*gear["year"]} & {*reference["year"]}):
            break
    return gear.filter(pl.col("year").is_in(years)), reference.filter(pl.col("year").is_in(years))


def _pool_ages(
    gear: pl.DataFrame, reference: pl.DataFrame, settings: SelectivitySettings
) -> tuple[pl.DataFrame, pl.DataFrame]:
    enough = [
        {
            age
            for age, n in fish.group_by("total_age").agg(pl.sum("n_fish")).rows()
            if n >= _FEWEST_FISH
        }
        for fish in (gear, reference)
    ]
    common = enough[0] & enough[1] or set(gear["total_age"])
    pooled = pl.col("total_age").clip(*(settings.ages or (min(common), max(common))))
    return gear.with_columns(pooled), reference.with_columns(pooled)


def _table(fish: pl.DataFrame, keys: list[Any], classes: Sequence[Any], years: list[int]) -> Array:
    """Fish by year and class, where `keys` holds the class of each row."""
    table = np.zeros((len(years), len(classes)))
    for year, key, n_fish in zip(fish["year"], keys, fish["n_fish"], strict=True):
        if year in years:
            table[years.index(year), classes.index(key)] += n_fish
    return table

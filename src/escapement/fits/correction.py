"""One year's sample from a selective gear, corrected for what the gear misses."""

import numpy as np
import polars as pl

from escapement.estimators.correction import corrected_composition
from escapement.estimators.estimate import NotEstimable
from escapement.fits.gear import NEEDS, Selectivity, class_names, fitted, usable
from escapement.fits.group import STOCK_YEAR, Group, Row, Schema

SAMPLE: Schema = {**STOCK_YEAR, "source": pl.String}
CORRECTED: Schema = {
    **SAMPLE,
    **dict.fromkeys(["method", "samples", "breakdown", "age", "sex", "note"], pl.String),
    "total_age": pl.Int32,
    **dict.fromkeys(["proportion", "se", "sample_se", "fit_se", "sample_size"], pl.Float64),
}

_BREAKDOWNS = {
    "age": ["age", "total_age"],
    "total_age": ["total_age"],
    "age_sex": ["age", "total_age", "sex"],
    "sex": ["sex"],
}
# Fish beyond the fit's range draw a warning once they make up this much of the corrected run.
_WORTH_A_WARNING = 0.01
# So does a class whose share of the sample is this many times the most that the fit saw.
_TIMES_THE_MOST_SEEN = 2


def correct_sample(sample: Group) -> list[Row]:
    """Each breakdown's proportions, or a row that says why there are none."""
    settings, fits = sample.settings.selectivity, sample.related["fits"]
    method = settings.method or next(iter(fits.filter("is_selected")["method"]), None)
    selectivity = fitted(fits, settings, method) if method else None
    rows: list[Row] = []
    for breakdown, keys in _BREAKDOWNS.items():
        shared = {"method": f"selectivity_{method}" if method else "selectivity"}
        shared["breakdown"] = breakdown
        try:
            if not selectivity:
                raise NotEstimable("The gear has no selectivity: see gear_selectivity.reason.")
            rows += [row | shared for row in _corrected(sample, selectivity, keys)]
        except NotEstimable as reason:
            rows.append(shared | {"note": str(reason)})
    return rows


def _corrected(sample: Group, selectivity: Selectivity, keys: list[str]) -> list[Row]:
    needs = sorted({*NEEDS[selectivity.method], *keys})
    fish = usable(sample.rows, needs)
    if fish.is_empty():
        raise NotEstimable(f"No fish has all that this correction needs: {', '.join(needs)}.")
    groups = list(dict.fromkeys(fish.select(keys).rows()))
    covariance = selectivity.covariance
    result = corrected_composition(
        fish["n_fish"],
        [groups.index(group) for group in fish.select(keys).rows()],
        selectivity.weights(fish),
        selectivity.values,
        np.zeros((len(selectivity.names),) * 2) if covariance is None else covariance,
    )
    is_counted = fish["is_counted"].all()
    notes = _outside_the_fit(fish, sample.related["seen"], selectivity)
    if covariance is None:
        notes.append("The selectivity's error is not known, so se is the sample's alone.")
    return [
        dict(zip(keys, group, strict=True))
        | {
            "proportion": p,
            "se": (of_sample + of_fit) ** 0.5 if is_counted else None,
            "sample_se": of_sample**0.5 if is_counted else None,
            "fit_se": None if covariance is None else of_fit**0.5,
            "sample_size": fish["n_fish"].sum() if is_counted else None,
            "samples": ", ".join(sorted(set(fish["kind"]))),
            "note": " ".join(notes) or None,
        }
        for group, p, of_sample, of_fit in zip(
            groups, result.proportions, result.sample_variance, result.fit_variance, strict=True
        )
    ]


def _outside_the_fit(fish: pl.DataFrame, seen: pl.DataFrame, selectivity: Selectivity) -> list[str]:
    """Warnings for a sample unlike those of the fitted years (Hamazaki 2018, Table 4)."""
    method = selectivity.method
    seen = seen.filter(method=method).rename({"fitted_year": "year", "fitted_source": "source"})
    seen = usable(seen, NEEDS[method])
    run = fish["n_fish"].to_numpy() * selectivity.weights(fish)(selectivity.values)
    if method == "length":
        if seen.is_empty():
            return []
        low, high = seen["length_mm"].to_numpy().min(), seen["length_mm"].to_numpy().max()
        share = run[~fish["length_mm"].is_between(low, high).to_numpy()].sum() / run.sum()
        beyond = f"lengths beyond the {low:g} to {high:g} mm that it saw"
        unlike = []
    else:
        names = np.array(class_names(fish, method))
        share = run[~np.isin(names, selectivity.names)].sum() / run.sum()
        beyond = "an age with no parameter of its own, and takes the nearest age's"
        most = _largest_shares(seen, selectivity)
        unlike = [
            f"{name} is {p:.1%} of the sample, against at most {most[name]:.1%}"
            for name, p in sorted(_largest_shares(fish, selectivity).items())
            if name in most and p > max(_TIMES_THE_MOST_SEEN * most[name], _WORTH_A_WARNING)
        ]
    if share >= _WORTH_A_WARNING:
        unlike.insert(0, f"{share:.1%} of the corrected run has {beyond}")
    return [f"Outside the range of the fit: {'; '.join(unlike)}."] if unlike else []


def _largest_shares(fish: pl.DataFrame, selectivity: Selectivity) -> dict[str, float]:
    """The largest share of a year's sample that each class makes up."""
    names = pl.Series("name", class_names(fish, selectivity.method), dtype=pl.String)
    shares = fish.select("year", names, pl.col("n_fish") / pl.sum("n_fish").over("year"))
    years = shares.group_by("year", "name", maintain_order=True).sum()
    return dict(years.group_by("name").agg(pl.max("n_fish")).rows())

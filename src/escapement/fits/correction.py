"""One year's sample from a selective gear, corrected for what the gear misses."""

import numpy as np
import polars as pl

from escapement.estimators.correction import Strata, corrected_composition
from escapement.estimators.estimate import NotEstimable
from escapement.estimators.selectivity import Array
from escapement.fits.gear import NEEDS, Selectivity, class_names, fitted, is_stray, usable
from escapement.fits.group import STOCK_YEAR, Group, Row, Schema

SAMPLE: Schema = {**STOCK_YEAR, "source": pl.String}
CORRECTED: Schema = {
    **SAMPLE,
    **dict.fromkeys(["method", "samples", "breakdown", "age", "sex"], pl.String),
    **dict.fromkeys(["note", "warning"], pl.String),
    "total_age": pl.Int32,
    **dict.fromkeys(["proportion", "se", "sample_se", "fit_se", "sample_size"], pl.Float64),
}

_BREAKDOWNS = {
    "age": ["age", "total_age"],
    "total_age": ["total_age"],
    "age_sex": ["age", "total_age", "sex"],
    "sex": ["sex"],
}
# Fish beyond the fit's range draw a note, and a warning, at these shares of the corrected run.
_WORTH_A_NOTE, _WORTH_A_WARNING = 0.01, 0.1
# A class is noted if its share of the sample is this many times the most that the fit saw.
_TIMES_THE_MOST_SEEN = 2
# These are as for an uncorrected sample.
_NEGLIGIBLE_SHARE, _THIN_SAMPLE = 0.03, 20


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
            rows.append(shared | {"warning": str(reason)})
    return rows


def _corrected(sample: Group, selectivity: Selectivity, keys: list[str]) -> list[Row]:
    needs = sorted({*NEEDS[selectivity.method], *keys})
    fish = usable(sample.rows, needs)
    if fish.is_empty():
        raise NotEstimable(f"No fish has all that this correction needs: {', '.join(needs)}.")
    warnings = _lacking(usable(sample.rows, keys), fish, keys, needs)
    fish, strata = _by_size(fish, sample.rows)
    groups = list(dict.fromkeys(fish.select(keys).rows()))
    covariance = selectivity.covariance
    result = corrected_composition(
        fish["n_fish"],
        [groups.index(group) for group in fish.select(keys).rows()],
        selectivity.weights(fish),
        selectivity.values,
        np.zeros((len(selectivity.names),) * 2) if covariance is None else covariance,
        strata,
    )
    is_counted = fish["is_counted"].all()
    run = fish["n_fish"].to_numpy() * selectivity.weights(fish)(selectivity.values)
    if strata:
        index = np.asarray(strata.index)
        run = run * (np.asarray(strata.sizes) / np.bincount(index, run))[index]
    notes: list[str] = []
    beyond, unlike = _outside_the_fit(fish, run, sample.related["seen"], selectivity)
    (warnings if beyond >= _WORTH_A_WARNING else notes).extend(unlike)
    n_effective = run.sum() ** 2 / (run**2 / fish["n_fish"].to_numpy()).sum()
    if is_counted and n_effective < _THIN_SAMPLE:
        warnings.append(f"Corrected, the sample is worth only {n_effective:.0f} fish.")
    if not strata and len(classes := sample.rows.drop_nulls("class_fish")["size_class"].unique()):
        warnings.append(
            f"The total is of {', '.join(sorted(classes))} fish, and the sample is not divided by "
            "size. Give it a size_class or lengths."
        )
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
            "warning": " ".join(warnings) or None,
        }
        for group, p, of_sample, of_fit in zip(
            groups, result.proportions, result.sample_variance, result.fit_variance, strict=True
        )
    ]


def _lacking(
    sampled: pl.DataFrame, fish: pl.DataFrame, keys: list[str], needs: list[str]
) -> list[str]:
    """A warning if the fish that cannot be corrected would plainly have changed a group's share."""
    groups = (
        sampled.group_by(keys)
        .agg(whole=pl.sum("n_fish"))
        .join(fish.group_by(keys).agg(kept=pl.sum("n_fish")), keys, "left")
        .fill_null(0)
    )
    whole, kept = groups["whole"].to_numpy(), groups["kept"].to_numpy()
    if not whole.sum() > kept.sum() > 0:
        return []
    p = whole / whole.sum()
    chance = 12 * p * (1 - p) * (1 / kept.sum() - 1 / whole.sum())
    if ((p - kept / kept.sum()) ** 2 <= np.maximum(0.05**2, chance)).all():
        return []
    lacked = " or ".join(need for need in needs if need not in keys)
    return [
        f"{whole.sum() - kept.sum():g} fish with no {lacked} are left out of the correction, and "
        "differ from the rest: fill in what they lack."
    ]


def _by_size(fish: pl.DataFrame, sample: pl.DataFrame) -> tuple[pl.DataFrame, Strata | None]:
    """The fish of the size classes that the total covers, and those classes, if it has any."""
    classes = sample.filter(pl.col("class_fish") > 0).unique("size_class").sort("size_class")
    sized = pl.col("n_fish").filter(~pl.col("size_class").is_in(["all", "unknown"])).sum()
    is_unsized = fish.select((sized == 0) | is_stray(sized, pl.sum("n_fish"))).item()
    if classes.is_empty() or is_unsized:
        return fish, None
    fish = fish.filter(pl.col("class_fish") > 0)
    unsampled = classes.join(fish, "size_class", "anti")
    if float(unsampled["class_fish"].sum()) > _NEGLIGIBLE_SHARE * float(
        classes["class_fish"].sum()
    ):
        names = " or ".join(sorted(unsampled["size_class"]))
        raise NotEstimable(f"No {names} fish are in the sample, and size goes with age.")
    classes = classes.join(fish, "size_class", "semi").sort("size_class")
    index = fish["size_class"].rank("dense").to_numpy() - 1
    return fish, Strata(index, classes["class_fish"], classes["class_variance"].fill_null(0))


def _outside_the_fit(
    fish: pl.DataFrame, run: Array, seen: pl.DataFrame, selectivity: Selectivity
) -> tuple[float, list[str]]:
    """The share of the run that the fit did not see, and remarks (Hamazaki 2018, Table 4)."""
    method = selectivity.method
    seen = seen.filter(method=method).rename({"fitted_year": "year", "fitted_source": "source"})
    seen = usable(seen, NEEDS[method])
    if method == "length":
        if seen.is_empty():
            return 0, []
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
            if name in most and p > max(_TIMES_THE_MOST_SEEN * most[name], _WORTH_A_NOTE)
        ]
    if share >= _WORTH_A_NOTE:
        unlike.insert(0, f"{share:.1%} of the corrected run has {beyond}")
    return share, [f"Outside the range of the fit: {'; '.join(unlike)}."] if unlike else []


def _largest_shares(fish: pl.DataFrame, selectivity: Selectivity) -> dict[str, float]:
    """The largest share of a year's sample that each class makes up."""
    names = pl.Series("name", class_names(fish, selectivity.method), dtype=pl.String)
    shares = fish.select("year", names, pl.col("n_fish") / pl.sum("n_fish").over("year"))
    years = shares.group_by("year", "name", maintain_order=True).sum()
    return dict(years.group_by("name").agg(pl.max("n_fish")).rows())

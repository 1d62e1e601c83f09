"""The stock composition of one mixture sample: by stratum, for the season, and fish by fish."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from escapement.errors import plural
from escapement.estimators.estimate import NotEstimable
from escapement.estimators.mixture import conditional_mixture, pool_weeks
from escapement.fits.group import STOCK_YEAR, Group, Row, Schema
from escapement.fits.mixture_sample import MixtureSample, prepare

SAMPLE: Schema = {**STOCK_YEAR, "sample": pl.String}

# One fit gives rows at four levels: season, stratum, fish, and marked (the marked groups' sum).
MIXTURE: Schema = {
    **SAMPLE,
    **dict.fromkeys(["level", "reporting_group", "weighted_by", "reason"], pl.String),
    **dict.fromkeys(["proportion", "se", "ci_lower", "ci_upper", "catch", "weight"], pl.Float64),
    **dict.fromkeys(["n_fish", "first_week", "last_week", "n_loci"], pl.Int32),
    **dict.fromkeys(["individual", "status", "duplicate_of", "collection"], pl.String),
    **dict.fromkeys(["probability", "log_likelihood"], pl.Float64),
}


@dataclass(frozen=True)
class _Fit:
    """Draws of the reporting groups' proportions, and the assignment of each fish."""

    draws: NDArray[np.float64]
    assignments: list[Row]


def fit_stock_composition(group: Group) -> list[Row]:
    """Strata weighted by their catch or, where weeks or catches are lacking, one pooled fit."""
    settings, catch = group.settings.genetics, group.related["catch"]
    try:
        sample = prepare(group.rows, group.related["baseline"], settings)
    except NotEstimable as reason:
        unread = group.rows.select("individual", status=pl.lit("not_analysed"))
        return [*_fish_rows(unread), {"level": "season", "n_fish": 0, "reason": str(reason)}]
    rows = _fish_rows(sample.fish.drop_nulls("status"))
    kept = sample.fish.filter(pl.col("status").is_null())
    if kept.is_empty():
        return [*rows, {"level": "season", "n_fish": 0, "reason": " ".join(sample.notes)}]

    strata = _strata(kept, settings.min_stratum_fish)
    undated = kept.filter(pl.col("stat_week").is_null()) if strata else kept
    fits = [_fit(sample, fish, group, f"week {fish['stat_week'][0]}") for fish in strata]
    catches = _catches(strata, catch)
    for i, (fish, fit) in enumerate(zip(strata, fits, strict=True)):
        weeks = {"first_week": fish["stat_week"][0], "last_week": fish["stat_week"][-1]}
        stratum = {"level": "stratum", "n_fish": fish.height} | weeks
        if catches is not None:
            stratum |= {"catch": catches[i], "weight": catches[i] / catches.sum()}
        rows += [stratum | row for row in _by_group(sample, fit.draws)] + fit.assignments

    if catches is None:
        pooled = fits[0] if len(fits) == 1 and undated.is_empty() else _fit(sample, kept, group, "")
        names = set(undated["individual"])
        rows += [row for row in pooled.assignments if row["individual"] in names]
        note = "Weeks are pooled without weights, as weekly catches or fish's weeks are lacking."
        notes = [note] if kept["stat_week"].drop_nulls().n_unique() > 1 else []
        return rows + _season(sample, group, pooled.draws, kept.height, "none", notes)

    rows += _fish_rows(undated.with_columns(status=pl.lit("no_week")))
    notes = [f"Fish with no week ({undated.height}) are left out."] if undated.height else []
    unsampled = catch.join(kept, on="week_order", how="anti")["catch"].sum() / catches.sum()
    if unsampled > 0.1:
        notes.append(f"Weeks with no sample hold {unsampled:.0%} of the catch.")
    draws = np.average([fit.draws for fit in fits], axis=0, weights=catches)
    n_fish = kept.height - undated.height
    return rows + _season(sample, group, draws, n_fish, catch["basis"][0], notes)


def _season(
    sample: MixtureSample,
    group: Group,
    draws: NDArray[np.float64],
    n_fish: int,
    weighted_by: str,
    notes: list[str],
) -> list[Row]:
    settings, notes = group.settings.genetics, sample.notes + notes
    if n_fish < settings.min_stratum_fish:
        notes.append(f"The sample is small: {plural(n_fish, 'genotype')}.")
    season = {"n_fish": n_fish, "weighted_by": weighted_by, "reason": " ".join(notes) or None}
    rows = [season | {"level": "season"} | row for row in _by_group(sample, draws)]
    if marked := {name.lower() for name in settings.marked_groups}:
        is_marked = [name.lower() in marked for name in sample.groups]
        rows.append(season | {"level": "marked"} | _summary(draws[:, is_marked].sum(axis=1)))
    return rows


def _fish_rows(fish: pl.DataFrame) -> list[Row]:
    published = [name for name in fish.columns if name in MIXTURE and name not in SAMPLE]
    return fish.select(*published, level=pl.lit("fish")).to_dicts()


def _strata(fish: pl.DataFrame, min_fish: int) -> list[pl.DataFrame]:
    """The fish of each stratum in order of time. There are none if over a fifth have no week."""
    if fish["stat_week"].null_count() > fish.height / 5:
        return []
    fish = fish.drop_nulls("stat_week").sort("week_order", "individual")
    by_week = dict(fish.group_by("week_order").len().iter_rows())
    return [fish.filter(pl.col("week_order").is_in(w)) for w in pool_weeks(by_week, min_fish)]


def _catches(strata: list[pl.DataFrame], catch: pl.DataFrame) -> NDArray[np.float64] | None:
    """Each stratum's catch. A week with no sample joins the stratum before it, or the first."""
    if not strata or catch["catch"].has_nulls() or catch["week_order"].has_nulls():
        return None
    starts = [fish["week_order"][0] for fish in strata[1:]]
    stratum = np.searchsorted(np.array(starts), catch["week_order"].to_numpy(), side="right")
    catches = np.bincount(stratum, catch["catch"].to_numpy(), minlength=len(strata))
    # Fish were sampled in every stratum, so one with no catch shows that catches are missing.
    return catches.astype(float) if catches.min() > 0 else None


def _fit(sample: MixtureSample, fish: pl.DataFrame, group: Group, stream: str) -> _Fit:
    settings = group.settings.genetics
    logs = sample.log_likelihoods[fish["position"].to_numpy()]
    rng = group.rng(f"mixture {stream}")
    mixture = conditional_mixture(logs, rng, settings.sweeps, settings.burn_in)
    by_group = mixture.origins @ sample.membership
    probability, collection = np.minimum(by_group.max(axis=1), 1), mixture.origins.argmax(axis=1)
    is_assigned = probability >= settings.assignment_threshold
    assignments = fish.with_columns(
        status=pl.Series(np.where(is_assigned, "assigned", "inconclusive")),
        reporting_group=sample.groups.gather(by_group.argmax(axis=1)),
        probability=pl.Series(probability),
        collection=sample.collections.gather(collection),
        log_likelihood=pl.Series(logs[np.arange(len(logs)), collection]),
    )
    return _Fit(mixture.proportions @ sample.membership, _fish_rows(assignments))


def _by_group(sample: MixtureSample, draws: NDArray[np.float64]) -> list[Row]:
    return [
        {"reporting_group": name} | _summary(draws[:, i]) for i, name in enumerate(sample.groups)
    ]


def _summary(draws: NDArray[np.float64]) -> Row:
    lower, upper = np.quantile(draws, [0.025, 0.975])
    values = {"proportion": draws.mean(), "se": draws.std(ddof=1)}
    values |= {"ci_lower": lower, "ci_upper": upper}
    return {name: min(float(value), 1.0) for name, value in values.items()}

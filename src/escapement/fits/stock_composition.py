"""The stock composition of one mixture sample: by stratum, for the season, and fish by fish."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from escapement.errors import plural
from escapement.estimators.estimate import NotEstimable
from escapement.estimators.mixture import conditional_mixture
from escapement.fits.caveats import CAVEATS, Caveat, note, warning
from escapement.fits.group import STOCK_YEAR, Group, Row, Schema
from escapement.fits.mixture_sample import MixtureSample, prepare
from escapement.fits.mixture_weights import (
    FEWEST_FISH,
    pools_unlike_weeks,
    representation,
    stratified_catch,
    unweighted,
    weekly_strata,
)
from escapement.settings.composition import name_key

SAMPLE: Schema = {**STOCK_YEAR, "sample": pl.String}

# One fit gives rows at four levels: season, stratum, fish, and marked (the marked groups' sum).
MIXTURE: Schema = {
    **SAMPLE,
    **dict.fromkeys(["level", "reporting_group", "weighted_by"], pl.String),
    **dict.fromkeys(["proportion", "se", "ci_lower", "ci_upper", "catch", "weight"], pl.Float64),
    **dict.fromkeys(["n_fish", "first_week", "last_week", "n_loci"], pl.Int32),
    **dict.fromkeys(["individual", "status", "duplicate_of", "collection"], pl.String),
    **dict.fromkeys(["probability", "log_likelihood"], pl.Float64),
    **CAVEATS,
}


@dataclass(frozen=True)
class _Fit:
    """Draws of the groups' proportions, and each fish's probable group and assignment."""

    fish: pl.DataFrame
    draws: NDArray[np.float64]
    origins: NDArray[np.float64]
    assignments: list[Row]


def fit_stock_composition(group: Group) -> list[Row]:
    """Strata weighted by their catch or, where weeks or catches are lacking, one pooled fit."""
    settings, catch = group.settings.genetics, group.related["catch"]
    try:
        sample = prepare(group.rows, group.related["baseline"], settings)
    except NotEstimable as reason:
        unread = group.rows.select("individual", status=pl.lit("not_analysed"))
        return [*_fish_rows(unread), _no_season([warning("no_stock_composition", str(reason))])]
    rows = _fish_rows(sample.fish.drop_nulls("status"))
    kept = sample.fish.filter(pl.col("status").is_null())
    if kept.is_empty():
        return [*rows, _no_season(sample.caveats)]

    fits, dated, caveats = _stratified(sample, kept, group)
    undated = kept.filter(pl.col("stat_week").is_null()) if fits else kept
    catches = None if dated is None else _by_stratum(dated)
    for i, fit in enumerate(fits):
        fish = fit.fish
        weeks = {"first_week": fish["stat_week"][0], "last_week": fish["stat_week"][-1]}
        stratum = {"level": "stratum", "n_fish": fish.height} | weeks
        if catches is not None:
            stratum |= {"catch": catches[i], "weight": catches[i] / catches.sum()}
        rows += [stratum | row for row in _by_group(sample, fit.draws)] + fit.assignments

    if dated is None or catches is None:
        pooled = fits[0] if len(fits) == 1 and undated.is_empty() else _fit(sample, kept, group, "")
        names = set(undated["individual"])
        rows += [row for row in pooled.assignments if row["individual"] in names]
        whole = catch.with_columns(stratum=0, week_order=None)
        caveats = unweighted(kept, catch)
        return rows + _season(sample, group, [pooled], np.ones(1), whole, "none", caveats)

    rows += _fish_rows(undated.with_columns(status=pl.lit("no_week")))
    text = f"Fish with no week ({undated.height}) are left out."
    caveats += [note("unused_rows", text)] if undated.height else []
    return rows + _season(sample, group, fits, catches, dated, catch["basis"][0], caveats)


def _stratified(
    sample: MixtureSample, fish: pl.DataFrame, group: Group
) -> tuple[list[_Fit], pl.DataFrame | None, list[Caveat]]:
    """A fit for each stratum, and their catch. Strata are smaller where pooling would bias."""

    def fitted(strata: list[pl.DataFrame]) -> list[_Fit]:
        return [_fit(sample, own, group, f"week {own['stat_week'][0]}") for own in strata]

    usual = group.settings.genetics.min_stratum_fish
    strata, finer = weekly_strata(fish, usual), weekly_strata(fish, min(usual, FEWEST_FISH))
    catch, finer_catch = (stratified_catch(own, group.related["catch"]) for own in (strata, finer))
    fits = fitted(strata)
    if catch is None or finer_catch is None or len(finer) == len(strata):
        return fits, catch, []
    if not pools_unlike_weeks(*_weighted(fits, _by_stratum(catch)), catch):
        return fits, catch, []
    text = (
        f"Strata have as few as {min(own.height for own in finer)} fish, as the weeks differ too "
        "much in catch and origin to be pooled."
    )
    return fitted(finer), finer_catch, [note("small_strata", text)]


def _by_stratum(catch: pl.DataFrame) -> NDArray[np.floating]:
    return np.bincount(catch["stratum"], catch["catch"]) * 1.0


def _weighted(
    fits: list[_Fit], weights: NDArray[np.floating]
) -> tuple[pl.DataFrame, NDArray[np.float64]]:
    """The fish of all strata, each with its `stratum` and `weight`, and their origins."""
    fish = pl.concat(
        fit.fish.with_columns(stratum=i, weight=weights[i] / weights.sum() / fit.fish.height)
        for i, fit in enumerate(fits)
    )
    return fish, np.vstack([fit.origins for fit in fits])


def _no_season(caveats: list[Caveat]) -> Row:
    return {"level": "season", "n_fish": 0, "caveats": caveats}


def _season(
    sample: MixtureSample,
    group: Group,
    fits: list[_Fit],
    weights: NDArray[np.floating],
    catch: pl.DataFrame,
    weighted_by: str,
    caveats: list[Caveat],
) -> list[Row]:
    settings = group.settings.genetics
    draws = np.average([fit.draws for fit in fits], axis=0, weights=weights)
    fish, origins = _weighted(fits, weights)
    caveats = sample.caveats + caveats + representation(fish, origins, sample.groups, catch)
    if fish.height < settings.min_stratum_fish:
        text = f"The sample is small: {plural(fish.height, 'genotype')}."
        caveats.append(note("small_genetic_sample", text))
    season = {"n_fish": fish.height, "weighted_by": weighted_by, "caveats": caveats}
    rows = [season | {"level": "season"} | row for row in _by_group(sample, draws)]
    if marked := {name_key(name) for name in settings.marked_groups}:
        is_marked = [name_key(name) in marked for name in sample.groups]
        rows.append(season | {"level": "marked"} | _summary(draws[:, is_marked].sum(axis=1)))
    return rows


def _fish_rows(fish: pl.DataFrame) -> list[Row]:
    published = [name for name in fish.columns if name in MIXTURE and name not in SAMPLE]
    return fish.select(*published, level=pl.lit("fish")).to_dicts()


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
    return _Fit(fish, mixture.proportions @ sample.membership, by_group, _fish_rows(assignments))


def _by_group(sample: MixtureSample, draws: NDArray[np.float64]) -> list[Row]:
    return [
        {"reporting_group": name} | _summary(draws[:, i]) for i, name in enumerate(sample.groups)
    ]


def _summary(draws: NDArray[np.float64]) -> Row:
    lower, upper = np.quantile(draws, [0.025, 0.975])
    values = {"proportion": draws.mean(), "se": draws.std(ddof=1)}
    values |= {"ci_lower": lower, "ci_upper": upper}
    return {name: min(float(value), 1.0) for name, value in values.items()}

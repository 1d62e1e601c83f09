"""Warnings that a time-stratified estimate rests on little, or on counts that look wrong."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from escapement.estimators.time_stratified.strata import Floats, TimeStrata
from escapement.fits.caveats import Caveat, warning
from escapement.fits.season import Season

if TYPE_CHECKING:
    from escapement.estimators.time_stratified.posterior import Posterior

# Warn of a stratum with this much of the run, at under this share of the usual capture rate.
SUSPECT_SHARE, SUSPECT_RATE = 0.25, 0.2
# Warn when the run curve alone gives this much of the run, or the curve and the tags this much.
MAX_FROM_CURVE, MAX_UNFISHED = 0.25, 0.5
# Warn of a fault in the counts that touches this much of the run.
MATERIAL_SHARE = 0.1
# A stratum lacks tags or untagged fish if it has under this share of the usual ratio.
SCARCE = 0.25
# Finding none of so many recaptures happens under once in 1,000 strata.
MANY_RECAPTURES = 7
# With fewer recaptures a stratum, a fit that is this many SEs from the pooled one is in doubt.
THIN_STRATUM, PULLED = 30, 0.4


def doubts(season: Season, fit: "Posterior") -> list[Caveat]:
    """Each names the strata, and needs both strong evidence and a large part of the run."""
    shares = _shares(fit)
    return [
        *_poorly_caught(season, fit.capture.mean(axis=0), shares),
        *_unfished(season, shares),
        *_untagged(season, shares),
        *faults_in_counts(season, fit),
    ]


def faults_in_counts(season: Season, fit: "Posterior") -> list[Caveat]:
    """The doubts that bear on a pooled estimate from the same counts too."""
    shares = _shares(fit)
    return [*_without_recaptures(season, shares), *_short_of_catch(season, shares)]


def pull_of_prior(strata: TimeStrata, fit: "Posterior") -> list[Caveat]:
    """Thin strata share much of one capture rate, so the fit keeps part of the pooled bias."""
    counted, total = strata.counted, fit.total
    recaptured, shares = strata.recovered[counted], _shares(fit)[counted]
    if not total.se or not recaptured.any():
        return []
    typical = np.average(recaptured, weights=shares)
    # Of the counted strata alone, so that fish from the run curve play no part.
    tags = strata.due[counted].sum() / strata.due.sum() * strata.released.sum()
    staying = fit.tagged.sum(axis=1).mean() / strata.tags.sum()
    pooled = staying * tags * strata.untagged[counted].sum() / recaptured.sum()
    excess = pooled - fit.untagged[:, counted].sum(axis=1).mean()
    if typical >= THIN_STRATUM or abs(excess) < PULLED * total.se:
        return []
    text = (
        f"Capture rates differ between strata, which have only about {typical:.0f} recaptures "
        "each. The fit removes only part of the bias of pooling, and may be too "
        f"{'high' if excess > 0 else 'low'}. Compare it with darroch, by mark_recapture.also."
    )
    return [warning("thin_strata", text)]


def _shares(fit: "Posterior") -> Floats:
    fish = fit.untagged.mean(axis=0)
    return np.asarray(fish / fish.sum())


def _poorly_caught(season: Season, rates: Floats, shares: Floats) -> Iterator[Caveat]:
    fished = season.strata.fished
    is_low = fished & (rates < SUSPECT_RATE * np.median(rates[fished]))
    for j in np.flatnonzero(is_low & (shares > SUSPECT_SHARE)):
        yield warning(
            "low_capture_rate",
            f"Stratum {season.first + j} holds {shares[j]:.0%} of the run because its capture rate "
            "is far below the others. If its tags are at fault, see bayesian.ignore_releases.",
        )


def _unfished(season: Season, shares: Floats) -> Iterator[Caveat]:
    closed = ~season.strata.fished
    from_curve = closed.copy()
    if season.ends_from_tags:
        from_curve[np.concatenate(season.strata.ends)] = False
    share = shares[closed].sum()
    if shares[from_curve].sum() > MAX_FROM_CURVE or share > MAX_UNFISHED:
        yield warning(
            "mostly_unfished",
            f"{share:.0%} of the run is in strata with no catch. It is inferred, not measured, "
            f"in: {season.named(closed)}. Load any catch that is missing.",
        )


def _untagged(season: Season, shares: Floats) -> Iterator[Caveat]:
    """Strata that few tags reached take the others' capture rate, whatever their own was."""
    strata = season.strata
    bare = strata.counted & (strata.due < SCARCE * shares * strata.due.sum())
    if (share := shares[bare].sum()) > MATERIAL_SHARE:
        by_lag = strata.recaptured.sum(axis=0)
        feeds = np.isin(np.arange(len(bare)) + by_lag.argmax(), np.flatnonzero(bare))
        lapsed = feeds & (strata.released == 0)
        cause = f", as no tags count from: {season.named(lapsed)}" if lapsed.any() else ""
        yield warning(
            "untagged_strata",
            f"{share:.0%} of the run is in strata that few or no tags reached "
            f"({season.named(bare)}){cause}. Their capture rate is borrowed from the others, and "
            "the estimate is wrong if it differed. Load any releases that are missing.",
        )


def _without_recaptures(season: Season, shares: Floats) -> Iterator[Caveat]:
    """A catch with no tag in it, where both its size and the tags due promise many."""
    strata = season.strata
    found = strata.counted & (strata.recovered > 0)
    if not found.any():
        return
    catch, total = np.nan_to_num(strata.untagged), strata.recovered[found].sum()
    with np.errstate(divide="ignore", invalid="ignore"):
        expected = total * np.fmin(catch / catch[found].sum(), strata.due / strata.due[found].sum())
    empty = strata.counted & ~found & (expected >= MANY_RECAPTURES)
    if shares[empty].sum() > MATERIAL_SHARE / 2:
        yield warning(
            "missing_recaptures",
            f"No tag was recovered in: {season.named(empty)}, where about "
            f"{expected[empty].sum():,.0f} were due. If those recaptures are missing, the estimate "
            "is too high: load them, or ND if they are not known.",
        )


def _short_of_catch(season: Season, shares: Floats) -> Iterator[Caveat]:
    """A catch with far fewer untagged fish for each tag than the catches on both sides of it."""
    strata = season.strata
    measured = np.flatnonzero(strata.counted & (strata.recovered >= MANY_RECAPTURES))
    if len(measured) < 2 or strata.jump_after:
        return
    ratios = (strata.untagged[measured] + 1) / strata.recovered[measured]
    beside = np.minimum(np.r_[np.inf, ratios[:-1]], np.r_[ratios[1:], np.inf])
    short = np.zeros(len(shares), bool)
    lacking = shares[measured] * (beside / ratios - 1)
    short[measured] = (ratios < SCARCE * beside) & (lacking > MATERIAL_SHARE)
    if short.any():
        yield warning(
            "short_catch",
            f"The catch holds far fewer untagged fish for each tag in: {season.named(short)}, than "
            "next to it. If part of it is missing, the estimate is too low: load the rest, or see "
            "bayesian.ignore_catch.",
        )

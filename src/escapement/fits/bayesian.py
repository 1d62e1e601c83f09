"""The Bayesian time-stratified fit of one study, or of one size part of it."""

from dataclasses import replace
from typing import TYPE_CHECKING

import polars as pl

from escapement.estimators.estimate import NotEstimable
from escapement.fits.caveats import CAVEATS, Caveat, warning
from escapement.fits.group import STUDY, Group, Row, Schema
from escapement.fits.season import Season, season_of
from escapement.fits.season_doubts import doubts, pull_of_prior
from escapement.fits.season_gaps import without_strays
from escapement.fits.study_methods import estimate_columns

if TYPE_CHECKING:
    from escapement.estimators.time_stratified.posterior import Posterior

PART: Schema = {**STUDY, "part": pl.String}
ESTIMATE: Schema = dict.fromkeys(["estimate", "se", "ci_lower", "ci_upper"], pl.Float64)
CHECKS: Schema = {
    **dict.fromkeys(["r_hat", "effective_draws", "predictive_p_value"], pl.Float64),
    "divergences": pl.Int32,
}
PASSAGES = {"first_quartile": 0.25, "median": 0.5, "third_quartile": 0.75}
# A row with no stratum is the whole fit.
POSTERIOR: Schema = {
    **PART,
    **ESTIMATE,
    **CHECKS,
    **CAVEATS,
    **dict.fromkeys(["stratum", "draws", "max_lag"], pl.Int32),
    **dict.fromkeys(["model", "reason"], pl.String),
    **dict.fromkeys(["is_admissible", "is_fished"], pl.Boolean),
    **dict.fromkeys(["marked", "unmarked", "recaptured", "stratum_r_hat", "mean_lag"], pl.Float64),
    **dict.fromkeys(["untagged", "untagged_se", "cumulative_proportion"], pl.Float64),
    "dropout_error": pl.Float64,
    **dict.fromkeys(["capture_probability", "capture_probability_se"], pl.Float64),
    **{f"{name}_passage{end}": pl.Float64 for name in PASSAGES for end in ("", "_se")},
}


def fit_bayesian(part: Group) -> list[Row]:
    """A row for the fit and one for each stratum, or one row with the reason that there is none."""
    try:
        season, fit = posterior_of(part)
    except NotEstimable as reason:
        return [{"is_admissible": False, "reason": str(reason)}]
    strata = season.strata
    max_lag = strata.recaptured.shape[1] - 1
    whole = {
        **estimate_columns(fit.total),
        **check_columns(fit),
        "model": ("non_diagonal" if max_lag else "diagonal") + "_dropout" * bool(strata.dropout),
        "max_lag": max_lag,
        "mean_lag": fit.travel,
        "draws": fit.checks.draws,
        "stratum_r_hat": fit.checks.stratum_r_hat,
        "is_admissible": not fit.checks.faults,
        "reason": failure(fit),
        "dropout_error": fit.dropout_error,
        "caveats": [
            *season.caveats,
            *doubts(season, fit),
            *pull_of_prior(strata, fit),
            *_unused_settings(part, season),
        ],
    }
    for name, proportion in PASSAGES.items():
        when = fit.passage(proportion)
        whole |= {f"{name}_passage": season.first + when.value, f"{name}_passage_se": when.se}
    return [whole, *_by_stratum(season, fit)]


def posterior_of(group: Group, ends_from_tags: bool = False) -> tuple[Season, "Posterior"]:
    """Fit a group's tallies. The sampler is slow to import, so that waits until it is needed."""
    tallies, strays = without_strays(group.rows)
    season = season_of(tallies, group.settings.bayesian, ends_from_tags)
    season = replace(season, caveats=strays + season.caveats)

    from escapement.estimators.time_stratified.posterior import time_stratified

    rng, draws = group.rng("bayesian"), group.settings.bayesian.draws
    return season, time_stratified(season.strata, rng, draws, ends_from_tags=ends_from_tags)


def check_columns(fit: "Posterior") -> Row:
    """The columns of `CHECKS`."""
    values = fit.checks.r_hat, fit.checks.effective_draws, fit.checks.p_value
    return dict(zip(CHECKS, (*values, fit.checks.divergences), strict=True))


def failure(fit: "Posterior") -> str | None:
    """Why the fit may not be used, if it may not."""
    if not (faults := fit.checks.faults):
        return None
    advice = " More bayesian.draws may pass." if faults == fit.checks.sampling_faults else ""
    return f"The Bayesian fit failed its checks: {'; '.join(faults)}.{advice}"


def _unused_settings(part: Group, season: Season) -> list[Caveat]:
    """Strata that the settings name and the season lacks."""
    clock = range(season.first, season.first + len(season.strata.untagged))
    caveats = []
    for key in ("ignore_releases", "ignore_catch", "jump_after"):
        named = getattr(part.settings.bayesian, key) or ()
        if strays := [str(number) for number in named if number not in clock]:
            sentence = (
                f"bayesian.{key} names strata that the study lacks: {', '.join(strays)}. Its "
                f"strata are {clock[0]} to {clock[-1]}. Correct it, or set it under its own year."
            )
            caveats.append(warning("unused_setting", sentence))
    return caveats


def _by_stratum(season: Season, fit: "Posterior") -> list[Row]:
    from escapement.estimators.time_stratified.posterior import summarise

    strata = season.strata
    passed = fit.untagged.cumsum(axis=1)
    return [
        {
            **estimate_columns(summarise(fit.untagged[:, j] + fit.tagged[:, j])),
            "stratum": season.first + j,
            "is_fished": bool(strata.fished[j]),
            "marked": strata.tags[j],
            "unmarked": strata.untagged[j],
            "recaptured": strata.recovered[j],
            "untagged": fit.untagged[:, j].mean(),
            "untagged_se": fit.untagged[:, j].std(ddof=1),
            "capture_probability": fit.capture[:, j].mean(),
            "capture_probability_se": fit.capture[:, j].std(ddof=1),
            "cumulative_proportion": (passed[:, j] / passed[:, -1]).mean(),
        }
        for j in range(len(strata.untagged))
    ]

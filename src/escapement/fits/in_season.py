"""One week's estimate from what was known by then, as the Taku plan makes it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np
import polars as pl

from escapement.estimators.adjustments import correct_for_dropout
from escapement.estimators.consistency import complete_mixing_test, equal_proportions_test
from escapement.estimators.estimate import Estimate, HypothesisTest, NotEstimable
from escapement.estimators.petersen import chapman
from escapement.estimators.time_stratified.strata import Floats
from escapement.fits import bayesian
from escapement.fits.caveats import CAVEATS, Caveat, note, warning
from escapement.fits.group import STOCK_YEAR, Group, Row, Schema
from escapement.fits.season_doubts import doubts, faults_in_counts
from escapement.fits.season_gaps import gaps_of, last_stratum, without_strays
from escapement.fits.study_methods import estimate_columns

WEEK: Schema = {**STOCK_YEAR, "stat_week": pl.Int32}
IN_SEASON: Schema = {
    **WEEK,
    **bayesian.ESTIMATE,
    **bayesian.CHECKS,
    **CAVEATS,
    **dict.fromkeys(["method", "reason"], pl.String),
    **dict.fromkeys(["marked", "inspected", "recaptured", "dropout_rate"], pl.Float64),
    **dict.fromkeys(["pooled_estimate", "pooled_se", "proportion_passed"], pl.Float64),
    **dict.fromkeys(["equal_proportions_p_value", "complete_mixing_p_value"], pl.Float64),
    **{f"projection{end}": pl.Float64 for end in ("", "_se", "_ci_lower", "_ci_upper")},
    "timing_years": pl.Int32,
}
# To have no fish for weeks in which this much of the run is due is a warning.
MAX_UNSEEN = 0.05


def fit_week(week: Group) -> list[Row]:
    """The Bayesian estimate; failing that the pooled one, unless the tests of pooling reject."""
    gaps = gaps_of(week.rows)
    known = replace(week, rows=gaps.poolable)
    marked, unmarked, recaptured = (
        float(known.rows.filter(sample=sample)["n_fish"].sum())
        for sample in ("marked", "unmarked", "recaptured")
    )
    dropped, tagged = week.rows.select("dropped", "tagged").row(0)
    p_values = {
        "equal_proportions_p_value": _p_value(known, equal_proportions_test, "recovery_stratum"),
        "complete_mixing_p_value": _p_value(known, complete_mixing_test, "release_stratum"),
    }
    row: Row = {"marked": marked, "inspected": unmarked + recaptured, "recaptured": recaptured}
    row |= p_values | {"dropout_rate": dropped / tagged if tagged else None}
    row |= {"caveats": gaps.caveats}
    try:
        pooled = chapman(row["marked"], row["inspected"], row["recaptured"])
    except NotEstimable as reason:
        return [row | {"reason": str(reason)}]
    pooled = correct_for_dropout(pooled, dropped, tagged) if tagged else pooled
    last = last_stratum(without_strays(gaps.tallies)[0])
    row |= {"pooled_estimate": pooled.value, "pooled_se": pooled.se}

    try:
        season, fit = bayesian.posterior_of(week, ends_from_tags=True)
        row |= bayesian.check_columns(fit)
        if not (failure := bayesian.failure(fit)):
            # Tags count as they are released, and untagged fish as they reach the recovery site.
            untagged = fit.untagged.sum(axis=1).mean() / fit.total.value
            lags = untagged * fit.lags
            lags[0] += 1 - untagged
            row |= {"reason": "The Bayesian fit passed its checks."}
            caveats = [*season.caveats, *doubts(season, fit)]
            return [row | _chosen(known, last, "bayesian", fit.total, lags, caveats)]
        row["caveats"] = [*gaps.caveats, *faults_in_counts(season, fit)]
    except NotEstimable as reason:
        failure = str(reason)

    tested = [p_value for p_value in p_values.values() if p_value is not None]
    if tested and max(tested) <= week.settings.mark_recapture.alpha:
        return [row | {"reason": f"{failure} No test allows the pooled estimate."}]
    why = "a test allows pooling" if tested else "there are too few strata to test pooling"
    row |= {"reason": f"{failure} The pooled estimate is used, as {why}."}
    return [row | _chosen(known, last, "chapman", pooled, np.ones(1), row["caveats"])]


def _p_value(week: Group, test: Callable[..., HypothesisTest], by: str) -> float | None:
    """A test of the share recaptured in each stratum of one event, if it has strata to compare."""
    fish, is_recapture = pl.col("n_fish"), pl.col("sample") == "recaptured"
    is_of_event = pl.col("sample") == "marked" if by == "release_stratum" else pl.lit(True)
    counts = (
        week.rows.drop_nulls(by)
        .group_by(by, maintain_order=True)
        .agg(recaptured=(fish * is_recapture).sum(), handled=(fish * is_of_event).sum())
    )
    with suppress(NotEstimable):
        result = test(counts["recaptured"].to_numpy(), counts["handled"].to_numpy(), week.rng(by))
        return result.deciding_p_value
    return None


def _passed(week: Group, by_week: int, lags: Floats) -> list[float]:
    """The share of each earlier run that would have been counted by the end of a week."""
    proportions = []
    for year in week.related["timing"].partition_by("timing_year"):
        weeks, passed = year["timing_week"].to_numpy(), year["proportion_passed"].to_numpy()
        when = by_week - np.arange(len(lags))
        passed_by_then = np.interp(when, np.r_[weeks[0] - 1, weeks], np.r_[0, passed]).clip(0, 1)
        proportions.append(float(lags @ passed_by_then))
    return proportions


def _chosen(
    week: Group, last: int, method: str, so_far: Estimate, lags: Floats, caveats: list[Caveat]
) -> Row:
    """The estimate, projected from the `last` week that has fish.

    `lags[d]` of it is counted d weeks after it passed the marking.
    """
    from escapement.estimators.projection import project_run

    proportions = _passed(week, last, lags)
    if last < week.key["stat_week"]:
        unseen = sum(_passed(week, week.key["stat_week"], lags)) - sum(proportions)
        level = warning if unseen > MAX_UNSEEN * len(proportions) else note
        sentence = (
            f"There are no tags or catch after week {last}, so the estimate is of the run until "
            "then, and is projected from there. Load any later weeks."
        )
        caveats = [*caveats, level("no_new_fish", sentence)]
    if week.rows.filter(sample="recaptured")["n_fish"].sum() < (
        week.settings.mark_recapture.min_recaptures
    ):
        sentence = "There are few recaptures, so the estimate may be biased."
        caveats = [*caveats, warning("few_recaptures", sentence)]
    row = {"method": method, **estimate_columns(so_far), "timing_years": len(proportions)}
    try:
        run = project_run(so_far, proportions)
    except NotEstimable as reason:
        return row | {"caveats": [*caveats, note("no_projection", str(reason))]}
    if len(proportions) == 1:
        sentence = "One earlier year gives the run's timing, so the projection has no interval."
        caveats = [*caveats, note("one_timing_year", sentence)]
    return row | {
        "caveats": caveats,
        "proportion_passed": so_far.value / run.value,
        "projection": run.value,
        "projection_se": run.se,
        "projection_ci_lower": run.ci_lower,
        "projection_ci_upper": run.ci_upper,
    }

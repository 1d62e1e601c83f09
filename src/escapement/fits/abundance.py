"""The whole procedure for one mark-recapture study: test it, then run what the tests call for."""

from collections.abc import Iterator
from dataclasses import asdict, replace

import numpy as np
import polars as pl

from escapement.estimators.adjustments import add, correct_for_dropout, scale
from escapement.estimators.estimate import Z_95, Estimate, HypothesisTest, NotEstimable
from escapement.fits.group import STUDY, Group, Row, Schema
from escapement.fits.study import SAMPLES, Study, tally
from escapement.fits.study_methods import METHODS, Analysis, Result, analyse, estimate_columns

# `record` says what a row is: study, test, length, estimate, stratum, huggins_model, bayesian_cell.
STUDY_RESULTS: Schema = {
    **STUDY,
    **dict.fromkeys(["record", "method", "note", "problem", "warning"], pl.String),
    **dict.fromkeys(["estimate", "se", "ci_lower", "ci_upper"], pl.Float64),
    **dict.fromkeys(["bootstrap_se", "bootstrap_bias"], pl.Float64),
    **dict.fromkeys(["size_case", "size_scenario", "sex_case", "sex_scenario"], pl.String),
    **dict.fromkeys(["is_first_event_selective", "is_second_event_selective"], pl.Boolean),
    "called_for": pl.List(pl.String),
    "test": pl.String,
    **dict.fromkeys(["statistic", "p_value", "simulated_p_value"], pl.Float64),
    "is_rejected": pl.Boolean,
    **dict.fromkeys(["stratum", "sex", "model"], pl.String),
    **dict.fromkeys(["from_mm", "below_mm", "marked", "inspected", "recaptured"], pl.Float64),
    **dict.fromkeys(["log_likelihood", "aic", "n_fish", "length_mm"], pl.Float64),
    **dict.fromkeys(["sample", "release_stratum", "recovery_stratum"], pl.String),
    **dict.fromkeys(["df", "n_parameters", "release_order", "recovery_order"], pl.Int32),
}


def fit_study(group: Group) -> Iterator[Row]:
    """A study's results, from its rows of `int_study_cells` and its row of `int_studies`."""
    settings, totals = group.settings.mark_recapture, group.related["totals"].row(0, named=True)
    analysis = analyse(Study.of(group.rows, settings.pool), settings, group.rng)
    analysis = replace(analysis, censored=totals["censored"])
    called_for, findings = analysis.called_for(), analysis.diagnosis.findings()
    asked = [*settings.also, *filter(None, [group.settings.method])]
    warnings = list(_warnings(analysis))

    if "bayesian" in (settings.stratified, *asked):
        parts = [analysis]
        if "size_stratified" in called_for:
            try:
                parts = analysis.split("length")
            except NotEstimable as reason:
                warnings.append(f"It could not be split by size, and may be biased: {reason}")
        failing = [part for part in parts if part.diagnosis.needs_time_strata]
        if settings.stratified == "bayesian" and failing:
            called_for.insert(0, "bayesian")
            if len(parts) > 1:
                findings += f"; both tests reject pooling for fish {failing[0].study.part}"
        if "bayesian" in called_for + asked and totals["recaptured"] > 0:
            yield from (row for part in parts for row in _bayesian_cells(part.study))

    yield _study_row(analysis, called_for, findings) | {"warning": " ".join(warnings) or None}
    yield from _length_rows(analysis.study)
    for name, test in analysis.diagnosis.tests.items():
        yield _test_row(name, test, settings.alpha)
    for method, result in _run(analysis, [*called_for, *asked]).items():
        yield _estimate_row(method, result, totals, settings.stratified == "bayesian")
        if result.goodness_of_fit and not result.problem:
            yield _test_row(f"{method}_goodness_of_fit", result.goodness_of_fit, settings.alpha)
        yield from (row | {"method": method} for row in result.details)


def _run(analysis: Analysis, wanted: list[str]) -> dict[str, Result]:
    """Darroch's estimate brings its two rivals, and is pooled further only if it must be."""
    methods = [method for method in dict.fromkeys(wanted) if method in METHODS]
    if "darroch" in methods or "darroch_pooled" in methods:
        methods = list(dict.fromkeys([*methods, "darroch", "schaefer", "least_squares"]))
    results = {method: analysis.run(method) for method in methods if method != "darroch_pooled"}
    if "darroch" in results and results["darroch"].problem and not results["chapman"].problem:
        results["darroch_pooled"] = analysis.run("darroch_pooled")
    return results


def _study_row(analysis: Analysis, called_for: list[str], findings: str) -> Row:
    row: Row = {"record": "study", "called_for": called_for, "note": findings}
    diagnosis = analysis.diagnosis
    for trait, case in diagnosis.cases.items():
        name = "size" if trait == "length" else trait
        row |= {f"{name}_case": case.name, f"{name}_scenario": case.scenario}
    if cases := diagnosis.cases.values():
        row["is_first_event_selective"] = any(case.is_first_event_selective for case in cases)
        row["is_second_event_selective"] = any(case.is_second_event_selective for case in cases)
    return row


def _warnings(analysis: Analysis) -> Iterator[str]:
    """What may leave the tests blind, whichever method is selected."""
    study, diagnosis, pool = analysis.study, analysis.diagnosis, analysis.settings.pool
    made = diagnosis.tests.keys() & {"equal_proportions", "complete_mixing"}
    if len(made) == 1 and diagnosis.rejects(made.pop()):
        yield "The one test that the strata allow rejects pooling, so it may be biased."
    untraced = study.table("recaptured")[-1].sum()
    if len(study.release_labels) > 1 and untraced > study.total("recaptured") / 2:
        yield "Most recaptures cannot be traced to a release: check the tags and strata."
    if diagnosis.rejects("ks_marked_recaptured") and "length" not in diagnosis.cases:
        yield "Event 2 selects by size, and has no lengths to show whether event 1 does too."
    if {case.treated_as for case in diagnosis.cases.values()} == {"II", "III"}:
        yield "One event selects by size and the other by sex, so composition may be biased."
    for groups, labels in (
        (pool.releases, study.release_labels),
        (pool.inspections, study.recovery_labels),
    ):
        known = {part for label in labels for part in label.split("+")} | set(labels)
        if strays := [label for group in groups for label in group if label not in known]:
            yield f"mark_recapture.pool names strata that this study lacks: {', '.join(strays)}."


def _test_row(name: str, test: HypothesisTest, alpha: float) -> Row:
    return {"record": "test", "test": name, **asdict(test), "is_rejected": test.rejects(alpha)}


def _length_rows(study: Study) -> Iterator[Row]:
    lengths, counts = tally(
        study.measured("length", "marked"),
        study.inspected("length"),
        study.measured("length", "recaptured"),
    )
    for row in zip(lengths.tolist(), *counts.tolist(), strict=True):
        names = ("length_mm", "marked", "inspected", "recaptured")
        yield {"record": "length", **dict(zip(names, row, strict=True))}


def _estimate_row(method: str, result: Result, totals: Row, is_by_part: bool) -> Row:
    """The result after dropout and the error in the number of marks.

    The Bayesian procedure corrects each size stratum, sums variances and takes a normal interval.
    """
    row: Row = {"record": "estimate", "method": method, "problem": result.problem}
    row |= {"note": result.note, "warning": result.warning}
    if not result.estimate:
        return row
    estimate = _adjusted(result.estimate, totals)
    if is_by_part and result.parts:
        total = add([_adjusted(part, totals) for part in result.parts])
        reach = Z_95 * (total.se or 0)
        estimate = replace(total, ci_lower=total.value - reach, ci_upper=total.value + reach)
    if spread := result.bootstrap:
        resampled = _adjusted(Estimate(result.estimate.value, spread.se), totals)
        row |= {"bootstrap_se": resampled.se, "bootstrap_bias": spread.bias / result.estimate.value}
    return row | estimate_columns(estimate)


def _adjusted(estimate: Estimate, totals: Row) -> Estimate:
    if totals["marked_variance"]:
        estimate = scale(estimate, 1, totals["marked_variance"] / totals["marked"] ** 2)
    if totals["tagged"]:
        estimate = correct_for_dropout(estimate, totals["dropped"], totals["tagged"])
    return estimate


def _bayesian_cells(study: Study) -> Iterator[Row]:
    releases, recoveries = [*study.release_labels, None], [*study.recovery_labels, None]
    for sample in SAMPLES[:3]:
        table = study.table(sample)
        for i, j in np.argwhere(table > 0).tolist():
            release = None if sample == "unmarked" else releases[i]
            recovery = None if sample == "marked" else recoveries[j]
            yield {
                "record": "bayesian_cell",
                "stratum": str(study.part),
                "sample": sample,
                "release_stratum": release,
                "recovery_stratum": recovery,
                "release_order": i + 1 if release else None,
                "recovery_order": j + 1 if recovery else None,
                "n_fish": float(table[i, j]),
            }

"""The whole procedure for one mark-recapture study: test it, then run what the tests call for."""

from collections.abc import Iterator
from dataclasses import asdict, replace

import numpy as np
import polars as pl

from escapement.estimators.adjustments import add, correct_for_dropout, scale
from escapement.estimators.estimate import Z_95, Estimate, HypothesisTest, NotEstimable
from escapement.fits import study_caveats
from escapement.fits.caveats import CAVEATS
from escapement.fits.diagnosis import STRONG, Diagnosis
from escapement.fits.group import STUDY, Group, Row, Schema
from escapement.fits.study import SAMPLES, Study, tally
from escapement.fits.study_intervals import widened
from escapement.fits.study_methods import (
    METHODS,
    Analysis,
    Result,
    allow_for_length,
    allow_for_strata,
    analyse,
    estimate_columns,
)

# `record` says what a row is: study, test, length, estimate, stratum, huggins_model, bayesian_cell.
STUDY_RESULTS: Schema = {
    **STUDY,
    **dict.fromkeys(["record", "method", "note", "problem"], pl.String),
    **CAVEATS,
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
    is_left_out = group.rows["is_left_out"]
    analysis = analyse(
        Study.of(group.rows.filter(~is_left_out), settings.pool), settings, group.rng
    )
    analysis = replace(analysis, censored=totals["censored"], lost_share=totals["lost_share"])
    if totals["problem"]:
        analysis = replace(analysis, diagnosis=Diagnosis({}, {}, settings))
    called_for, findings = analysis.called_for(), analysis.diagnosis.findings()
    asked = [*settings.also, *filter(None, [group.settings.method])]
    caveats = list(study_caveats.of_study(analysis.study, analysis.diagnosis))

    if "bayesian" in (settings.stratified, *asked):
        # That model can use the known fish of a stratum whose other fish are unknown.
        known = replace(analysis, study=Study.of(group.rows, settings.pool))
        parts = tested = [known]
        if "size_stratified" in called_for:
            try:
                tested = analysis.split("length")
                at = tested[1].study.part.from_mm or 0
                parts = [replace(known, study=study) for study in known.study.split("length", at)]
            except NotEstimable as reason:
                text = f"It could not be split by size, and may be biased: {reason}"
                is_strong = analysis.diagnosis.rejects("ks_marked_recaptured", STRONG)
                caveats.append(study_caveats.doubt(is_strong, "not_split_by_size", text))
        failing = [part for part in tested if part.diagnosis.needs_time_strata]
        if settings.stratified == "bayesian" and failing:
            called_for.insert(0, "bayesian")
            if len(parts) > 1:
                findings += f"; both tests reject pooling for fish {failing[0].study.part}"
        if "bayesian" in called_for + asked and known.study.total("recaptured") > 0:
            yield from (row for part in parts for row in _bayesian_cells(part.study))

    yield _study_row(analysis, called_for, findings) | {"caveats": caveats}
    yield from _length_rows(analysis.study)
    for name, test in analysis.diagnosis.tests.items():
        yield _test_row(name, test, settings.alpha)
    if totals["problem"]:
        yield {"record": "estimate", "method": "chapman", "problem": totals["problem"]}
        return
    for method, result in _run(analysis, called_for, asked).items():
        yield _estimate_row(method, result, totals, settings.stratified == "bayesian")
        if result.goodness_of_fit and not result.problem:
            yield _test_row(f"{method}_goodness_of_fit", result.goodness_of_fit, settings.alpha)
        yield from (row | {"method": method} for row in result.details)


def _run(analysis: Analysis, called_for: list[str], asked: list[str]) -> dict[str, Result]:
    """Darroch's estimate brings its two rivals, and is pooled further only if it must be."""
    methods = [method for method in dict.fromkeys([*called_for, *asked]) if method in METHODS]
    if "darroch" in methods or "darroch_pooled" in methods:
        methods = list(dict.fromkeys([*methods, "darroch", "schaefer", "least_squares"]))
    results = {method: analysis.run(method) for method in methods if method != "darroch_pooled"}
    if "darroch" in results and results["darroch"].problem and not results["chapman"].problem:
        results["darroch_pooled"] = analysis.run("darroch_pooled")
    for best in [m for m in called_for if m in results and not results[m].problem][:1]:
        if best == "chapman":
            results[best] = allow_for_strata(analysis, results[best])
        results[best] = allow_for_length(analysis, results[best])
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
    row |= {"note": result.note, "caveats": list(result.caveats)}
    if not result.estimate:
        return row
    estimate = _adjusted(result.estimate, totals)
    if is_by_part and result.parts:
        total = add([_adjusted(part, totals) for part in result.parts])
        reach = Z_95 * (total.se or 0)
        normal = replace(total, ci_lower=total.value - reach, ci_upper=total.value + reach)
        estimate = widened(normal, estimate if result.estimate != add(result.parts) else None)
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

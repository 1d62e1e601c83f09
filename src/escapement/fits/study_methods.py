"""Each abundance method, run on one study or on a size or sex stratum of it."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace

import numpy as np

from escapement.estimators.adjustments import add
from escapement.estimators.darroch import Darroch, darroch, darroch_pooled
from escapement.estimators.estimate import Estimate, HypothesisTest, NotEstimable
from escapement.estimators.huggins import MODELS, huggins
from escapement.estimators.petersen import Bootstrap, bootstrap_chapman, chapman
from escapement.estimators.selective_sampling import split_length
from escapement.estimators.stratified_moments import least_squares, schaefer
from escapement.fits.diagnosis import Diagnosis, diagnose
from escapement.fits.group import Row
from escapement.fits.study import Study, tally
from escapement.settings.mark_recapture import MarkRecaptureSettings


@dataclass(frozen=True)
class Result:
    """What one method gave. It is admissible if it has no `problem`."""

    estimate: Estimate | None = None
    problem: str | None = None
    note: str | None = None
    warning: str | None = None
    bootstrap: Bootstrap | None = None
    goodness_of_fit: HypothesisTest | None = None
    parts: list[Estimate] = field(default_factory=list)  # Of a sum over size or sex strata.
    details: list[Row] = field(default_factory=list)  # Rows for other marts.


@dataclass(frozen=True)
class Analysis:
    """A study with its tests, ready to run any method."""

    study: Study
    diagnosis: Diagnosis
    settings: MarkRecaptureSettings
    rng: Callable[[str], np.random.Generator]
    censored: float = 0

    def stream(self, method: str) -> np.random.Generator:
        """Random numbers that no other method or stratum uses."""
        return self.rng(f"{method} {self.study.part}")

    def split(self, trait: str) -> list["Analysis"]:
        """Two strata with their own tests: by sex, or at the K-S maximum."""
        study, fewest = self.study, self.settings.min_recaptures
        at = 1.0
        if trait == "length":
            (m, n_m), (r, n_r) = (study.measured(trait, s) for s in ("marked", "recaptured"))
            at = split_length(m, r, n_m, n_r, fewest)
        parts = study.split(trait, at)
        if min(part.total("recaptured") for part in parts) < fewest:
            raise NotEstimable(f"A stratum would have under {fewest} recaptures.")
        return [analyse(part, self.settings, self.rng) for part in parts]

    def called_for(self) -> list[str]:
        """The methods that the tests call for, best first. The pooled estimate is the last."""
        by_trait = {"length": "size_stratified", "sex": "sex_stratified"}
        methods = [m for trait, m in by_trait.items() if self.diagnosis.needs_strata_by(trait)]
        if self.settings.stratified == "bayesian" and str(self.study.part) != "all":
            methods = []  # That procedure splits once.
        if self.diagnosis.needs_time_strata:
            methods += ["darroch", "darroch_pooled"]
        return [*methods, "chapman"]

    def run(self, method: str) -> Result:
        """The method's result, or why there is none."""
        try:
            chapman(*self.study.totals)  # No method can use totals that this declines.
            return METHODS[method](self)
        except NotEstimable as reason:
            return Result(problem=str(reason))


def analyse(
    study: Study, settings: MarkRecaptureSettings, rng: Callable[[str], np.random.Generator]
) -> Analysis:
    """Test a study."""
    return Analysis(study, diagnose(study, settings, rng(f"tests {study.part}")), settings, rng)


def estimate_columns(estimate: Estimate | None) -> Row:
    """An estimate under the names that the marts use."""
    columns = asdict(estimate) if estimate else {"value": None}
    return {"estimate": columns.pop("value"), **columns}


def _chapman(analysis: Analysis) -> Result:
    spread = bootstrap_chapman(
        *analysis.study.totals,
        censored=[analysis.censored] if analysis.censored else [],
        draws=analysis.settings.bootstrap_draws,
        rng=analysis.stream("chapman"),
    )
    fit = chapman(*analysis.study.totals)
    interval = replace(fit, ci_lower=spread.ci_lower, ci_upper=spread.ci_upper)
    return Result(interval, bootstrap=spread)


def _darroch_result(analysis: Analysis, fit: Darroch) -> Result:
    side = fit.strata if fit.is_by_release else fit.strata.transposed()
    caught = "marked" if fit.is_by_release else "inspected"
    counts = zip(side.marked.tolist(), side.recaptures.sum(axis=1).tolist(), strict=True)
    details = [
        {"record": "stratum", "stratum": label, caught: n, "recaptured": r}
        | {"estimate": float(value), "se": float(se)}
        for label, (n, r), value, se in zip(
            side.release_labels, counts, fit.abundances, fit.abundance_ses, strict=True
        )
    ]
    s, t = fit.strata.recaptures.shape
    joined = [
        f"{event} strata {label}"
        for event, labels in (
            ("release", fit.strata.release_labels),
            ("recovery", fit.strata.recovery_labels),
        )
        for label in labels
        if "+" in label
    ]
    test = fit.goodness_of_fit
    is_poor = test is not None and test.rejects(analysis.settings.alpha)
    return Result(
        fit.estimate,
        fit.problem,
        f"It has {s} release and {t} recovery strata"
        + (f", after pooling {'; '.join(joined)}." if joined else "."),
        _joined(_unplaced(analysis), "The model fits its strata poorly." if is_poor else None),
        goodness_of_fit=test,
        details=[] if fit.problem else details,
    )


def _darroch(analysis: Analysis) -> Result:
    return _darroch_result(analysis, darroch(analysis.study.strata))


def _darroch_pooled(analysis: Analysis) -> Result:
    fit = darroch_pooled(analysis.study.strata, analysis.settings.min_recaptures)
    return _darroch_result(analysis, fit)


def _schaefer(analysis: Analysis) -> Result:
    strata = analysis.study.strata
    estimate = schaefer(strata, rng=analysis.stream("schaefer"))
    is_partial = not (strata.recaptures.any(axis=0).all() and strata.recaptures.any(axis=1).all())
    partial = "It leaves out the strata that have no recaptures." if is_partial else None
    return Result(estimate, warning=_joined(_unplaced(analysis), partial))


def _least_squares(analysis: Analysis) -> Result:
    estimate = least_squares(analysis.study.strata, rng=analysis.stream("least_squares"))
    return Result(estimate, warning=_unplaced(analysis))


def _huggins(analysis: Analysis) -> Result:
    study = analysis.study
    samples = [study.scaled_up("length", name) for name in ("marked", "unmarked", "recaptured")]
    lengths, (marked, unmarked, both) = tally(*samples)
    fits, details = [], []
    for model in MODELS:
        row: Row = {"record": "huggins_model", "model": model, "n_parameters": len(MODELS[model])}
        try:
            fits.append(fit := huggins(lengths, marked - both, unmarked, both, model))
            row |= estimate_columns(fit.estimate)
            row |= {"log_likelihood": fit.log_likelihood, "aic": fit.aic}
        except NotEstimable as reason:
            row["note"] = str(reason)
        details.append(row)
    if not fits:
        return Result(problem=details[0]["note"], details=details)
    best = min(fits, key=lambda fit: fit.aic)
    note = f"Of {len(fits)} models, {best.model} has the lowest AIC."
    return Result(best.estimate, note=note, details=details)


def _stratified(analysis: Analysis, trait: str) -> Result:
    """The sum over two strata, each with the best method that its own tests allow."""
    parts, details, warnings = [], [], []
    for stratum in analysis.split(trait):
        called_for = stratum.called_for()
        for method in called_for:
            if not (result := stratum.run(method)).problem:
                break
        if result.problem or not result.estimate:
            raise NotEstimable(f"In the stratum {stratum.study.part}: {result.problem}")
        if method == "chapman" and len(called_for) > 1:
            warnings.append(f"The stratum {stratum.study.part} fails its tests and may be biased.")
        warnings += [result.warning] if result.warning else []
        if result.parts:
            parts += result.parts
            details += result.details
            continue
        parts.append(result.estimate)
        details.append(
            {"record": "stratum", "stratum": str(stratum.study.part), **asdict(stratum.study.part)}
            | dict(zip(("marked", "inspected", "recaptured"), stratum.study.totals, strict=True))
            | estimate_columns(result.estimate)
            | {"note": f"By {method}: {stratum.diagnosis.findings()}."}
        )
    note = f"It is the sum of the strata {'; '.join(row['stratum'] for row in details)}."
    return Result(add(parts), None, note, _joined(*warnings), parts=parts, details=details)


def _unplaced(analysis: Analysis) -> str | None:
    n_fish = analysis.study.n_unplaced
    return f"Fish with no known stratum ({n_fish:.0f}) were shared out." if n_fish >= 0.5 else None


def _joined(*sentences: str | None) -> str | None:
    return " ".join(dict.fromkeys(filter(None, sentences))) or None


METHODS: dict[str, Callable[[Analysis], Result]] = {
    "chapman": _chapman,
    "darroch": _darroch,
    "darroch_pooled": _darroch_pooled,
    "schaefer": _schaefer,
    "least_squares": _least_squares,
    "huggins": _huggins,
    "size_stratified": lambda analysis: _stratified(analysis, "length"),
    "sex_stratified": lambda analysis: _stratified(analysis, "sex"),
}

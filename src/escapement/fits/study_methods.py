"""Each abundance method, run on one study or on a size or sex stratum of it."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace

import numpy as np

from escapement.estimators.adjustments import add
from escapement.estimators.darroch import Darroch, darroch, darroch_pooled
from escapement.estimators.estimate import Estimate, HypothesisTest, NotEstimable
from escapement.estimators.huggins import MODELS, huggins
from escapement.estimators.petersen import Bootstrap, bootstrap_chapman, chapman, exact_interval
from escapement.estimators.selective_sampling import split_length
from escapement.estimators.stratified_moments import least_squares, schaefer
from escapement.fits import study_caveats
from escapement.fits.caveats import Caveat, note, warning
from escapement.fits.diagnosis import STRONG, Diagnosis, diagnose
from escapement.fits.group import Row
from escapement.fits.study import Study
from escapement.fits.study_intervals import by_length, by_trend, widened
from escapement.settings.mark_recapture import MarkRecaptureSettings

# With fewer recaptures, resampling spreads too little, and the interval is the exact one.
_FEW_RECAPTURES = 15


@dataclass(frozen=True)
class Result:
    """What one method gave. It is admissible if it has no `problem`."""

    estimate: Estimate | None = None
    problem: str | None = None
    note: str | None = None
    caveats: tuple[Caveat, ...] = ()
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
    lost_share: float = 0  # Of the recaptures, those whose tags were lost or misread.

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
        analyses = (analyse(part, self.settings, self.rng) for part in parts)
        return [replace(part, lost_share=self.lost_share) for part in analyses]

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


def allow_for_strata(analysis: Analysis, pooled: Result) -> Result:
    """A pooled result, with an interval that allows for capture that varies between strata."""
    if not pooled.estimate or not (other := by_trend(analysis.study, pooled.estimate)):
        return pooled
    text = "Capture may vary between strata in both events, so the interval is widened."
    caveats = (*pooled.caveats, note("wider_interval", text))
    return replace(pooled, estimate=widened(pooled.estimate, other), caveats=caveats)


def allow_for_length(analysis: Analysis, result: Result) -> Result:
    """A result, with an interval that allows for the effect of length within its strata."""
    study, estimate = analysis.study, result.estimate
    strata = result.details if result.parts else []
    parts = [(row["marked"], row["inspected"], row["recaptured"]) for row in strata]
    if not estimate or not (other := by_length(study, estimate, parts or [study.totals])):
        return result
    shift = other.value / estimate.value - 1
    text = (
        "Both events may select by size. A model of capture by length gives "
        f"{abs(shift):.0%} {'more' if shift > 0 else 'fewer'} fish, and the interval is widened to "
        "allow for it. To see that model, add huggins to mark_recapture.also."
    )
    is_outside = not (other.ci_lower or 0) <= estimate.value <= (other.ci_upper or other.value)
    is_strong = is_outside and abs(shift) > 0.2 and analysis.diagnosis.is_pooling_disproved
    caveats = (*result.caveats, study_caveats.doubt(is_strong, "size_selection", text))
    return replace(result, estimate=widened(estimate, other), caveats=caveats)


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
    lower, upper = spread.ci_lower, spread.ci_upper
    if analysis.study.total("recaptured") < _FEW_RECAPTURES:
        lower, upper = exact_interval(*analysis.study.totals)
    result = Result(replace(fit, ci_lower=lower, ci_upper=upper), bootstrap=spread)
    if analysis.called_for() == ["chapman"]:
        return result
    return replace(result, caveats=(study_caveats.of_pooling(analysis.study, analysis.diagnosis),))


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
    caveats = _unplaced(analysis)
    if test and test.rejects(analysis.settings.alpha):
        text = "The model fits its strata poorly."
        caveats += (study_caveats.doubt(test.rejects(STRONG), "poor_fit", text),)
    return Result(
        fit.estimate,
        fit.problem,
        f"It has {s} release and {t} recovery strata"
        + (f", after pooling {'; '.join(joined)}." if joined else "."),
        caveats,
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
    partial = warning("strata_left_out", "It leaves out the strata that have no recaptures.")
    return Result(estimate, caveats=_unplaced(analysis) + (partial,) * is_partial)


def _least_squares(analysis: Analysis) -> Result:
    estimate = least_squares(analysis.study.strata, rng=analysis.stream("least_squares"))
    return Result(estimate, caveats=_unplaced(analysis))


def _huggins(analysis: Analysis) -> Result:
    histories = analysis.study.histories_by_length()
    fits, details = [], []
    for model in MODELS:
        row: Row = {"record": "huggins_model", "model": model, "n_parameters": len(MODELS[model])}
        try:
            fits.append(fit := huggins(*histories, model))
            row |= estimate_columns(fit.estimate)
            row |= {"log_likelihood": fit.log_likelihood, "aic": fit.aic}
        except NotEstimable as reason:
            row["note"] = str(reason)
        details.append(row)
    if not fits:
        return Result(problem=details[0]["note"], details=details)
    best = min(fits, key=lambda fit: fit.aic)
    choice = f"Of {len(fits)} models, {best.model} has the lowest AIC."
    return Result(best.estimate, note=choice, details=details)


def _stratified(analysis: Analysis, trait: str) -> Result:
    """The sum over two strata, each with the best method that its own tests allow."""
    parts, details = [], []
    caveats: tuple[Caveat, ...] = ()
    for stratum in analysis.split(trait):
        for method in stratum.called_for():
            if not (result := stratum.run(method)).problem:
                break
        if method == "chapman":
            result = allow_for_strata(stratum, result)
        if result.problem or not result.estimate:
            raise NotEstimable(f"In the stratum {stratum.study.part}: {result.problem}")
        caveats += tuple(caveat for caveat in result.caveats if caveat not in caveats)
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
    summed = f"It is the sum of the strata {'; '.join(row['stratum'] for row in details)}."
    return Result(add(parts), None, summed, caveats, parts=parts, details=details)


def _unplaced(analysis: Analysis) -> tuple[Caveat, ...]:
    return tuple(study_caveats.of_unplaced(analysis.study, analysis.lost_share))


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

"""Intervals that allow for the bias which an estimate's strata leave in it.

Fish that are easy to catch in both events bias a pooled estimate. Two size strata remove only part
of that, and a test that passes with few recaptures does not rule it out. Where the data point to
it, the interval is widened to hold that of a model which lets both events vary.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from math import hypot, sqrt

from escapement.estimators.adjustments import add, scale
from escapement.estimators.estimate import Estimate, NotEstimable
from escapement.estimators.huggins import huggins
from escapement.estimators.petersen import chapman
from escapement.estimators.trend import trend_bias
from escapement.fits.study import Study

# A bias of this many standard errors takes a 95% interval to 93%.
_MATERIAL_BIAS = 0.4
# A curve can run wild at the ends, so it must beat a straight line by this much AIC.
_CURVE_PENALTY = 2


def by_length(
    study: Study, estimate: Estimate, parts: list[tuple[float, float, float]]
) -> Estimate | None:
    """The estimate moved by the effect of length that is left within its parts, if it matters.

    `parts` are the marked, inspected and recaptured fish of its size or sex strata.
    """
    try:
        histories = study.histories_by_length()
        fit = huggins(*histories, "event_slopes")
        pooled = add([chapman(*totals) for totals in parts])
    except NotEstimable:
        return None
    effects = fit.coefficients[2:].tolist()
    with suppress(NotEstimable):
        curved = huggins(*histories, "event_quadratics")
        if curved.aic < fit.aic - _CURVE_PENALTY:
            fit, (a, b, c, d) = curved, curved.coefficients[2:]
            effects = [hypot(a, sqrt(2) * c), hypot(b, sqrt(2) * d)]
    if not _is_suspect(study, effects):
        return None
    cvs = [(one.se or 0) / one.value for one in (fit.estimate, pooled)]
    return _moved(
        estimate, fit.estimate.value / pooled.value, sqrt(max(cvs[0] ** 2 - cvs[1] ** 2, 0))
    )


def by_trend(study: Study, pooled: Estimate) -> Estimate | None:
    """A pooled estimate moved by the trends in capture through the strata, if they matter."""
    try:
        trend = trend_bias(study.strata)
    except NotEstimable:
        return None
    if not _is_suspect(study, trend.effects):
        return None
    # In a small study, a trend that is estimated near nothing may still be a large one.
    least = 0 if study.total("recaptured") < 50 else _MATERIAL_BIAS
    return _moved(pooled, trend.factor, trend.cv, least)


def widened(estimate: Estimate, other: Estimate | None) -> Estimate:
    """The estimate, with an interval that holds the other's too."""
    if not (other and other.ci_lower and other.ci_upper):
        return estimate
    if not (estimate.ci_lower and estimate.ci_upper):
        return estimate
    lower, upper = min(estimate.ci_lower, other.ci_lower), max(estimate.ci_upper, other.ci_upper)
    return replace(estimate, ci_lower=lower, ci_upper=upper)


def _is_suspect(study: Study, effects: Iterable[float]) -> bool:
    """Whether one event clearly varies, or both seem to. It is lax, as it only widens an interval.

    An effect, for a standard deviation of length or time, has an error near 1 / sqrt(recaptures).
    """
    recaptured = study.total("recaptured")
    weaker, stronger = sorted(abs(effect) * sqrt(recaptured) for effect in effects)
    return stronger >= 2 or weaker >= (0.8 if recaptured < 30 else 1.3)


def _moved(
    estimate: Estimate, factor: float, cv: float, least: float = _MATERIAL_BIAS
) -> Estimate | None:
    if abs(factor - 1) * estimate.value <= least * (estimate.se or 0):
        return None
    return scale(estimate, factor, (factor * min(cv, 2)) ** 2)

"""Products and sums of estimates, with their errors carried along.

Intervals are joined limit by limit, so a skewed one stays skewed.
"""

from collections.abc import Sequence
from math import exp, hypot, log, sqrt

from escapement.estimators.estimate import Z_95, Estimate


def scale(estimate: Estimate, factor: float, variance: float) -> Estimate:
    """An estimate times an independent factor that has this variance.

    var = f^2 var(N) + N^2 var(f) - var(N) var(f) (Goodman 1960).

    >>> scale(Estimate(1000, 100), factor=0.5, variance=0).se
    50.0
    """
    value = estimate.value * factor
    if estimate.se is None:
        return Estimate(value)
    own = (factor * estimate.se) ** 2
    se = sqrt(max(own + variance * (estimate.value**2 - estimate.se**2), own))
    if not estimate.ci_lower or not estimate.ci_upper or value <= 0:
        return Estimate(value, se)
    reach = Z_95 * sqrt(variance) / factor
    return Estimate(
        value,
        se,
        value * exp(-hypot(log(estimate.ci_lower / estimate.value), reach)),
        value * exp(hypot(log(estimate.ci_upper / estimate.value), reach)),
    )


def correct_for_dropout(estimate: Estimate, dropped: float, tagged: float) -> Estimate:
    """N (1 - d), where d = dropped / tagged is binomial (Bednarski et al. 2022, eq. 1).

    >>> round(correct_for_dropout(Estimate(100_000, 5000), dropped=11, tagged=50).value)
    78000
    """
    rate = dropped / tagged
    return scale(estimate, 1 - rate, rate * (1 - rate) / tagged)


def add(parts: Sequence[Estimate]) -> Estimate:
    """The sum of independent estimates. An error that any part lacks, the sum lacks.

    >>> add([Estimate(100, 3, 94, 109), Estimate(200, 4, 192, 212)])
    Estimate(value=300, se=5.0, ci_lower=290.0, ci_upper=315.0)
    """
    value = sum(part.value for part in parts)
    errors = [part.se for part in parts if part.se is not None]
    below = [part.value - part.ci_lower for part in parts if part.ci_lower is not None]
    above = [part.ci_upper - part.value for part in parts if part.ci_upper is not None]
    return Estimate(
        value,
        hypot(*errors) if len(errors) == len(parts) else None,
        value - hypot(*below) if len(below) == len(parts) else None,
        value + hypot(*above) if len(above) == len(parts) else None,
    )

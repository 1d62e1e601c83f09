"""The bias of a pooled estimate when capture rises or falls steadily through both events."""

from dataclasses import dataclass
from math import exp, sqrt

import numpy as np
from numpy.typing import NDArray

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.strata import Strata

# Below this, the strata mix well enough to pool, or their order means nothing.
_LEAST_CORRELATION = 0.5


@dataclass(frozen=True)
class Trend:
    """Abundance is `factor` times the pooled estimate. `effects` are a and b of `trend_bias`."""

    factor: float
    cv: float
    effects: tuple[float, float]


def trend_bias(strata: Strata) -> Trend:
    """The correction for capture that is log-linear in the order of strata, in a bell-shaped run.

    Let a be how far the recaptures' mean release stratum is from that of all marks, b the same for
    recovery strata and all inspected fish, both in standard deviations, and r the correlation of
    the two strata among recaptures. Then ln(factor) = a b / r, with its error by the delta method.

    >>> even = Strata.of([100, 100], [360, 360], [[36, 4], [4, 36]])
    >>> trend_bias(even).factor
    1.0
    """
    strata.check()
    cells, n = strata.recaptures, float(strata.recaptures.sum())
    i, j = _standard_order(strata.marked), _standard_order(strata.inspected)
    rows, columns = cells.sum(axis=1) / n, cells.sum(axis=0) / n
    a, b = float(rows @ i), float(columns @ j)
    spread = sqrt((rows @ (i - a) ** 2) * (columns @ (j - b) ** 2))
    r = float((i - a) @ cells @ (j - b)) / n / spread if spread > 1e-9 else 0
    if abs(r) < _LEAST_CORRELATION:
        raise NotEstimable("Where a fish is recovered says little of when it was released.")
    cv = sqrt(max(a**2 + b**2 + 2 * a * b * r, 0) / n) / abs(r)
    return Trend(exp(min(max(a * b / r, -5), 5)), cv, (a, b))


def _standard_order(fish: NDArray[np.float64]) -> NDArray[np.float64]:
    """Each stratum's place, in standard deviations from that of the average fish."""
    places = np.arange(len(fish)) - np.average(np.arange(len(fish)), weights=fish)
    return np.asarray(places / (sqrt(np.average(places**2, weights=fish)) or 1))

"""Two stratified estimates that need no likelihood: Schaefer's and least squares.

Neither has an accepted formula for its variance, so both resample the capture histories.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from escapement.estimators.estimate import Estimate, NotEstimable
from escapement.estimators.petersen import summarise_draws
from escapement.estimators.strata import Strata

Floats = NDArray[np.float64]


def schaefer(strata: Strata, *, draws: int = 1000, rng: np.random.Generator) -> Estimate:
    """N = sum_ij m_ij (marked_i / m_i.) (inspected_j / m_.j) (Schaefer 1951).

    It leaves out strata with no recaptures, and is biased wherever the pooled estimate is.

    >>> strata = Strata.of([100, 100], [270, 570], [[30, 0], [0, 30]])
    >>> schaefer(strata, rng=np.random.default_rng(1)).value
    3000.0
    """
    strata.check()
    return _resampled(_schaefer, strata, draws, rng)


def least_squares(strata: Strata, *, draws: int = 1000, rng: np.random.Generator) -> Estimate:
    """N = sum_i marked_i (1 + x_i), where x best solves m' x = unmarked (Banneheka et al. 1997).

    With more release than recovery strata, the events change places. A negative x, which is a
    capture probability outside 0 to 1, is declined.

    >>> strata = Strata.of([100, 100], [270, 570], [[20, 10], [10, 30]])
    >>> round(least_squares(strata, rng=np.random.default_rng(1)).value)
    2420
    """
    strata.check()
    side = strata if len(strata.marked) <= len(strata.unmarked) else strata.transposed()
    ratios = _ratios(side.recaptures, side.unmarked)
    if ratios.min() < -1e-9:
        label = side.release_labels[ratios.argmin()]
        raise NotEstimable(f"Stratum {label} would have a capture probability outside 0 to 1.")
    return _resampled(_least_squares, side, draws, rng)


def _schaefer(marked: Floats, unmarked: Floats, m: Floats) -> Floats:
    by_release, by_recovery = m.sum(axis=-1), m.sum(axis=-2)
    first = marked / np.where(by_release > 0, by_release, np.inf)
    second = (unmarked + by_recovery) / np.where(by_recovery > 0, by_recovery, np.inf)
    return np.asarray(np.einsum("...i,...ij,...j", first, m, second))


def _ratios(m: Floats, unmarked: Floats) -> Floats:
    return np.asarray(np.einsum("...ji,...j", np.linalg.pinv(m), unmarked))


def _least_squares(marked: Floats, unmarked: Floats, m: Floats) -> Floats:
    return np.asarray((marked * (1 + _ratios(m, unmarked))).sum(axis=-1))


def _resampled(
    total: Callable[[Floats, Floats, Floats], Floats],
    strata: Strata,
    draws: int,
    rng: np.random.Generator,
) -> Estimate:
    value = float(total(strata.marked, strata.unmarked, strata.recaptures))
    s, t = strata.recaptures.shape
    seen = np.concatenate([strata.not_recaptured, strata.unmarked, strata.recaptures.ravel()])
    histories = np.maximum(np.append(seen, value - strata.seen), 0)
    sample = rng.multinomial(round(histories.sum()), histories / histories.sum(), size=draws)
    missed, unmarked, cells, _ = np.split(sample.astype(float), [s, s + t, -1], axis=1)
    m = cells.reshape(draws, s, t)
    spread = summarise_draws(total(missed + m.sum(axis=-1), unmarked, m), value, strata.seen)
    return Estimate(value, spread.se, spread.ci_lower, spread.ci_upper)

"""The maximum-likelihood stratified estimate (Darroch 1961; Plante, Rivest and Tremblay 1998)."""

from dataclasses import dataclass
from math import sqrt

import numpy as np
from numpy.typing import NDArray

from escapement.estimators.estimate import Estimate, HypothesisTest, NotEstimable, above_fish_seen
from escapement.estimators.strata import Strata, pool_weakest

Floats = NDArray[np.float64]

# Capture probabilities beyond these are on the boundary.
_NEAR_ONE, _NEAR_ZERO = 0.999, 1e-6
# An empty cell may still expect fish. It is given these counts in turn, which keeps the likelihood
# smooth while the fit closes in.
_EMPTY_CELL = (1e-1, 1e-3, 1e-5, 1e-7)


@dataclass(frozen=True)
class Darroch:
    """A fit. It is admissible if `problem` is None, and only then may it be used.

    `abundances` are by the strata of the event that has fewer; of a square matrix, by release.
    """

    estimate: Estimate
    strata: Strata
    is_by_release: bool
    abundances: Floats
    abundance_ses: Floats
    goodness_of_fit: HypothesisTest | None
    problem: str | None


def darroch(strata: Strata) -> Darroch:
    """Abundance from a recapture matrix of any shape.

    Cells are independent Poisson counts. Recaptures m_ij have mean t_ij, and the unmarked catch u_j
    has mean sum_i t_ij x_i, where x_i is the unmarked fish for each mark of release stratum i. Then
    N = fish seen + sum_i (marks never recaptured)_i x_i, with its variance from the information
    matrix. With more release than recovery strata, the events change places.

    >>> fit = darroch(Strata.of([100, 100], [270, 570], [[20, 10], [10, 30]]))
    >>> round(fit.estimate.value), fit.problem
    (2420, None)
    """
    strata.check()
    is_by_release = len(strata.marked) <= len(strata.unmarked)
    side = strata if is_by_release else strata.transposed()
    event = "Release" if is_by_release else "Recovery"
    recaptured = side.recaptures.sum(axis=1)
    if recaptured.min() <= 0:
        label = side.release_labels[recaptured.argmin()]
        raise NotEstimable(f"{event} stratum {label} has no recaptures.")
    if side.unmarked.sum() <= 0:
        raise NotEstimable("Every fish of one event was also seen in the other.")
    if np.linalg.matrix_rank(side.recaptures) < len(side.marked):
        raise NotEstimable("The recapture matrix is singular.")

    ratios, covariance, cells, has_converged = _maximise(side.recaptures, side.unmarked)
    missed = np.maximum(side.not_recaptured, 0)
    variance = missed @ (ratios * (1 + ratios)) + missed @ covariance @ missed
    abundance = strata.seen + float(missed @ ratios)
    expected_marks = missed + cells.sum(axis=1)
    problem = _problem(side, ratios, event) or (
        None if has_converged else "The fit did not converge."
    )
    return Darroch(
        above_fish_seen(abundance, sqrt(variance), strata.seen)
        if has_converged and variance >= 0
        else Estimate(abundance),
        strata,
        is_by_release,
        expected_marks * (1 + ratios),
        expected_marks * np.sqrt(np.maximum(np.diag(covariance), 0)),
        _goodness_of_fit(side, cells, ratios),
        problem,
    )


def darroch_pooled(strata: Strata, min_recaptures: float = 7) -> Darroch:
    """The first admissible fit that `pool_weakest` leads to, one join at a time.

    No fit is tried while a stratum that could still be pooled has under `min_recaptures`.

    >>> thin = Strata.of([100, 100, 5], [270, 570], [[20, 10], [10, 30], [0, 0]])
    >>> darroch_pooled(thin).strata.release_labels
    ('1', '2+3')
    """
    while max(strata.recaptures.shape) > 2:
        strata = pool_weakest(strata)
        totals = [strata.recaptures.sum(axis=axis) for axis in (0, 1)]
        if any(len(total) > 2 and total.min() < min_recaptures for total in totals):
            continue
        try:
            fit = darroch(strata)
        except NotEstimable:
            continue
        if not fit.problem:
            return fit
    raise NotEstimable("No pooling of adjacent strata gives an admissible fit.")


def _problem(side: Strata, ratios: Floats, event: str) -> str | None:
    """What makes a fit inadmissible. Only a square matrix shows both events' probabilities."""
    checks = []
    if len(side.marked) == len(side.unmarked):
        exact = side.transposed()
        checks = [
            ("Release", side.release_labels, np.linalg.solve(exact.recaptures, exact.marked)),
            ("Recovery", side.recovery_labels, np.linalg.solve(side.recaptures, side.marked)),
        ]
    for name, labels, inverses in checks:
        worst = int(inverses.argmin())
        if inverses[worst] <= 0:
            return f"{name} stratum {labels[worst]} would hold a negative number of fish."
        if inverses[worst] < 1 - 1e-9:
            chance = f"a capture probability of {1 / inverses[worst]:.3f}"
            return f"{name} stratum {labels[worst]} would have {chance}."
    probabilities = 1 / (1 + ratios)
    on_boundary = (probabilities > _NEAR_ONE) | (probabilities < _NEAR_ZERO)
    if on_boundary.any():
        label = side.release_labels[on_boundary.argmax()]
        return f"The capture probability of {event.lower()} stratum {label} is on the boundary."
    return None


def _goodness_of_fit(side: Strata, cells: Floats, ratios: Floats) -> HypothesisTest | None:
    """Pearson's statistic over the cells that expect more than 0.1. A square fit is exact."""
    from scipy.special import chdtrc

    df = len(side.unmarked) - len(side.marked)
    if df == 0:
        return None
    observed = np.vstack([side.recaptures, side.unmarked])
    expected = np.vstack([cells, ratios @ cells])
    kept = expected > 0.1
    statistic = float(((observed - expected)[kept] ** 2 / expected[kept]).sum())
    return HypothesisTest(statistic, df, float(chdtrc(df, statistic)))


def _maximise(recaptures: Floats, unmarked: Floats) -> tuple[Floats, Floats, Floats, bool]:
    """The ratios x, their covariance, the expected recaptures, and whether the fit converged."""
    if recaptures.shape[0] == recaptures.shape[1]:
        inverse = np.linalg.inv(recaptures.T)
        exact = inverse @ unmarked
        if (exact > 0).all():
            spread = exact**2 @ recaptures + unmarked
            return exact, (inverse * spread) @ inverse.T, recaptures, True

    ratios = np.full(len(recaptures), unmarked.sum() / recaptures.sum())
    multipliers = np.zeros(len(unmarked))
    for empty in _EMPTY_CELL:
        m, u = np.where(recaptures > 0, recaptures, empty), np.where(unmarked > 0, unmarked, empty)
        at, has_converged = _climb(_Profile.at(ratios, m, u, multipliers), m, u)
        ratios, multipliers = at.ratios, at.multipliers
    curvatures, axes = np.linalg.eigh(-at.hessian * np.outer(ratios, ratios))
    has_converged = has_converged and bool(curvatures.min() > 0)
    covariance = (axes / np.maximum(curvatures, 1e-300)) @ axes.T if has_converged else 0 * axes
    return ratios, covariance * np.outer(ratios, ratios), at.cells, has_converged


@dataclass(frozen=True)
class _Profile:
    """The log-likelihood at given ratios x, maximised over the expected recaptures.

    The best t_ij is m_ij / (1 + x_i k_j), where the multiplier k_j makes the expected unmarked
    catch u_j / (1 - k_j). That leaves one equation in one unknown for each recovery stratum.
    """

    ratios: Floats
    multipliers: Floats
    cells: Floats
    value: float
    gradient: Floats
    hessian: Floats

    @staticmethod
    def at(ratios: Floats, m: Floats, u: Floats, start: Floats) -> "_Profile":
        x, floor = ratios[:, None], -1 / ratios.max()
        low, high = np.full(len(u), floor), np.ones(len(u))
        k = np.where(start > floor, start, floor / 2)
        for _ in range(200):
            shrink = 1 + x * k
            gap = u / (1 - k) - (m * x / shrink).sum(axis=0)
            slope = u / (1 - k) ** 2 + (m * (x / shrink) ** 2).sum(axis=0)
            room = np.minimum(k - floor, 1 - k)
            is_solved = np.abs(gap / slope) <= 1e-10 * room + 4e-16 * np.abs(k)
            if is_solved.all():
                break
            low, high = np.where(gap < 0, k, low), np.where(gap < 0, high, k)
            # Newton's step for gap (k - floor)(1 - k), which has no poles; else bisection.
            with np.errstate(divide="ignore"):
                step = k - gap / (slope + gap * (1 / (k - floor) - 1 / (1 - k)))
            step = np.where((step > low) & (step < high), step, (low + high) / 2)
            k = np.where(is_solved, k, step)
        cells = m / shrink
        cross = cells / shrink
        return _Profile(
            ratios,
            k,
            cells,
            float(-(m * np.log(shrink)).sum() - u @ np.log(1 - k)),
            -cells @ k,
            np.diag(cross @ k**2) - (cross / slope) @ cross.T,
        )


def _climb(at: _Profile, m: Floats, u: Floats) -> tuple[_Profile, bool]:
    """Newton's method on ln x, with steps that are capped, and halved until they go uphill."""
    for _ in range(100):
        x = at.ratios
        gradient = x * at.gradient
        curvatures, axes = np.linalg.eigh(at.hessian * np.outer(x, x) + np.diag(gradient))
        step = axes @ (axes.T @ gradient / np.maximum(np.abs(curvatures), 1e-9))
        if gradient @ step < 1e-9:
            return at, True
        step /= max(np.abs(step).max(), 1)
        for size in 0.5 ** np.arange(30):
            moved = np.clip(x * np.exp(size * step), 1e-9, 1e9)
            trial = _Profile.at(moved, m, u, at.multipliers)
            if trial.value > at.value:
                break
        else:
            return at, bool(gradient @ step < 1e-5)
        at = trial
    return at, False

"""The selectivity of one gear, from years when a reference gear sampled the same run.

Catches are arrays with a row for each year and a column for each class of fish.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from escapement.estimators.estimate import NotEstimable

Array = NDArray[np.float64]

PEARSON_PARAMETERS = ("tau", "sigma", "theta", "lambda")


@dataclass(frozen=True)
class SelectivityFit:
    """Parameters, with zeros in the covariances for any that were held fixed.

    `covariance` is the likelihood's, which takes the selective gear's catches as exact.
    `total_covariance` adds their sampling error, and is the one to carry forward.
    """

    values: Array
    covariance: Array
    total_covariance: Array


def pearson(
    length_mm: ArrayLike, mesh_mm: float, tau: float, sigma: float, theta: float, lambda_: float
) -> Array:
    """Relative selectivity at a length, which peaks at 1 where x = tau (Bromaghin 2005).

        x = length / (2 mesh),  a = lambda / (2 theta),  z = (x - sigma a - tau) / sigma
        s = ((1 + a^2) / (1 + z^2))^theta exp(-lambda (atan z + atan a))

    The form is that of Hamazaki 2018, equation 6.

    >>> pearson([2 * 133.35 * 1.92], 133.35, 1.92, 0.204, 0.622, -0.547).round(6)
    array([1.])
    """
    a = lambda_ / (2 * theta)
    z = (np.asarray(length_mm, dtype=float) / (2 * mesh_mm) - sigma * a - tau) / sigma
    shape = theta * (np.log1p(a**2) - np.log1p(z**2)) - lambda_ * (np.arctan(z) + np.arctan(a))
    return np.asarray(np.exp(shape))


def fit_class_selectivity(gear: ArrayLike, reference: ArrayLike) -> SelectivityFit:
    """A selectivity for each class, the largest being 1 (Hamazaki 2018, equations 1 to 3).

    The run's proportions are p = (n / s) / sum(n / s), where n is the gear's catch, and s
    maximises the multinomial likelihood of the reference gear's catch.

    >>> fit_class_selectivity(gear=[[80, 20]], reference=[[50, 50]]).values.round(3)
    array([1.  , 0.25])
    """
    catch, run = _overlap(gear, reference)
    if catch.shape[1] < 2 or not run.sum(axis=0).all():
        raise NotEstimable("The two gears must have caught two or more classes in the same years.")
    start = np.log(catch.sum(axis=0) / run.sum(axis=0))
    fit = _fit_multinomial(lambda log_s: log_s, start, np.arange(len(start)) > 0, catch, run)
    values = np.exp(fit.values - fit.values.max())
    rescale = np.eye(len(values))
    rescale[:, values.argmax()] -= 1
    return _transformed(fit, values, values[:, None] * rescale)


def fit_pearson(
    length_mm: ArrayLike,
    gear: ArrayLike,
    reference: ArrayLike,
    mesh_mm: float,
    held: Mapping[str, float],
) -> SelectivityFit:
    """The Pearson curve's tau, sigma, theta and lambda (Hamazaki 2018, equations 7 and 8).

    The classes are lengths, and the likelihood is that of `fit_class_selectivity`. `held` fixes
    some of the parameters by name: the data can seldom tell all four apart.

    >>> lengths = np.arange(400, 1000, 20)
    >>> run = np.full((1, 30), 100)
    >>> catch = run * pearson(lengths, 133.35, 0.001, 0.8, 0.4, 2.4)
    >>> fit_pearson(lengths, catch, run, 133.35, {"tau": 0.001}).values.round(2)
    array([0. , 0.8, 0.4, 2.4])
    """
    catch, run = _overlap(gear, reference)
    is_free = np.array([name not in held for name in PEARSON_PARAMETERS])
    if np.count_nonzero(run.sum(axis=0)) <= is_free.sum():
        raise NotEstimable("The two gears share too few length classes to fit a curve.")
    is_logged = np.array([False, True, True, False])

    def natural(x: Array) -> Array:
        return np.where(is_logged, np.exp(x), x)

    def log_selectivity(x: Array) -> Array:
        return np.log(pearson(length_mm, mesh_mm, *natural(x)))

    failure = None
    for guess in [(0.001, 1, 0.5, 2), (0.001, 0.3, 1, 0.5), (0.001, 2, 0.5, -1)]:
        start = np.array([held.get(n, g) for n, g in zip(PEARSON_PARAMETERS, guess, strict=True)])
        start[is_logged] = np.log(start[is_logged])
        try:
            fit = _fit_multinomial(log_selectivity, start, is_free, catch, run)
        except NotEstimable as reason:
            failure = reason
            continue
        values = natural(fit.values)
        return _transformed(fit, values, np.diag(np.where(is_logged, values, 1)))
    raise NotEstimable(f"{failure} Hold theta fixed, or use the age-sex method.")


def jacobian(function: Callable[[Array], Array], at: Array, step: float = 1e-5) -> Array:
    """Central differences, with a row for each output and a column for each input.

    >>> jacobian(np.square, np.array([3.0])).round(6)
    array([[6.]])
    """
    steps = step * np.eye(len(at))
    return np.stack([(function(at + h) - function(at - h)) / (2 * step) for h in steps], axis=-1)


def _overlap(gear: ArrayLike, reference: ArrayLike) -> tuple[Array, Array]:
    """A class that the gear missed in a year has no corrected share, so it is left out."""
    catch = np.asarray(gear, dtype=float)
    shared = np.where(catch > 0, np.asarray(reference, dtype=float), 0)
    years = shared.sum(axis=1) > 0
    if not years.any():
        raise NotEstimable("The two gears caught no class of fish in the same year.")
    return catch[years], shared[years]


def _fit_multinomial(
    log_selectivity: Callable[[Array], Array],
    start: Array,
    is_free: NDArray[np.bool_],
    gear: Array,
    reference: Array,
) -> SelectivityFit:
    from scipy.optimize import minimize

    embed = np.eye(len(start))[:, is_free]
    n_reference = reference.sum(axis=1, keepdims=True)

    def log_s(free: Array) -> Array:
        return log_selectivity(np.where(is_free, embed @ free, start))

    def run(free: Array) -> Array:
        expanded = gear * np.exp(log_s(free).min() - log_s(free))
        return np.asarray(expanded / expanded.sum(axis=1, keepdims=True))

    def loss(free: Array) -> float:
        value = -np.sum(reference * np.log(np.where(reference > 0, run(free), 1)))
        return float(value / reference.sum()) if np.isfinite(value) else np.inf

    def score(free: Array) -> Array:
        return np.asarray((reference - n_reference * run(free)).sum(axis=0) @ jacobian(log_s, free))

    with np.errstate(all="ignore"):
        best = minimize(
            loss, start[is_free], jac=lambda x: score(x) / reference.sum(), options={"gtol": 1e-9}
        ).x
        hessian = jacobian(score, best, step=1e-3)
        hessian = (hessian + hessian.T) / 2
        if not np.isfinite(hessian).all() or np.linalg.eigvalsh(hessian)[0] < 1e-3:
            raise NotEstimable("The samples do not determine the selectivity.")
    covariance = np.asarray(np.linalg.inv(hessian), dtype=np.float64)
    if np.abs(covariance @ score(best)).max() > 1e-2:
        raise NotEstimable("The fit of the selectivity did not converge.")
    # How much one fish of the selective gear, in each year and class, moves the score.
    slopes, shares = jacobian(log_s, best), run(best)
    per_fish = n_reference * shares / np.where(gear > 0, gear, 1)
    pull = per_fish[..., None] * (slopes - (shares @ slopes)[:, None, :])
    from_gear = covariance @ np.einsum("yc,yci,ycj->ij", gear, pull, pull) @ covariance
    fit = SelectivityFit(best, covariance, covariance + from_gear)
    return _transformed(fit, np.where(is_free, embed @ best, start), embed)


def _transformed(fit: SelectivityFit, values: Array, slopes: Array) -> SelectivityFit:
    """The same fit on another scale, by the delta method."""
    return SelectivityFit(
        values, slopes @ fit.covariance @ slopes.T, slopes @ fit.total_covariance @ slopes.T
    )

"""Weights by age that turn one gear's age composition into the run's."""

import numpy as np
from numpy.typing import ArrayLike

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.selectivity import Array, SelectivityFit


def fit_age_weights(
    gear: ArrayLike, reference: ArrayLike, rng: np.random.Generator, n_resamples: int = 200
) -> SelectivityFit:
    """A weight for each age, the largest being 1 (Bromaghin 1996, in Hamazaki 2018, Appendix B2).

    Rows are years and columns are ages. The run's proportions are p w / sum(p w), where p is the
    gear's, and w minimises the sum of absolute residuals. A weight is the inverse of a selectivity.
    The variance, which the memorandum lacks, is from resampling years. Under three give NaN.

    >>> fit_age_weights([[0.8, 0.2]], [[0.5, 0.5]], np.random.default_rng(1)).values.round(3)
    array([0.25, 1.  ])
    """
    catch, run = np.asarray(gear, dtype=float), np.asarray(reference, dtype=float)
    years = (catch * run).sum(axis=1) > 0
    catch, run = (fish[years] / fish[years].sum(axis=1, keepdims=True) for fish in (catch, run))
    if catch.shape[1] < 2 or not catch.sum(axis=0).all():
        raise NotEstimable("The two gears must have caught two or more ages in the same years.")
    n_years = len(catch)
    counts = rng.multinomial(n_years, np.full(n_years, 1 / n_years), n_resamples)
    weights = _least_absolute(catch, run, np.vstack([np.ones(n_years), counts]))
    weights /= weights[0].max()
    # Only ratios matter, so the resamples are made comparable by their mean weight over the catch.
    mean_catch = catch.mean(axis=0)
    resamples = weights[1:] * (weights[0] @ mean_catch) / (weights[1:] @ mean_catch)[:, None]
    rescale = np.eye(len(mean_catch))
    rescale[:, weights[0].argmax()] -= weights[0]
    covariance = rescale @ np.cov(resamples.T) @ rescale.T * (1 if n_years >= 3 else np.nan)
    return SelectivityFit(weights[0], covariance, covariance)


def _least_absolute(gear: Array, reference: Array, counts: Array) -> Array:
    """Weights for each row of `counts`, which says how often each year is used.

    Iteratively reweighted least squares on the log weights, for all the rows at once.
    """
    identity = np.eye(gear.shape[1])
    start = np.log(np.maximum(reference.sum(axis=0), 1e-9) / gear.sum(axis=0))
    log_weights = np.tile(start, (len(counts), 1))
    for smoothing in np.geomspace(1e-2, 1e-9, 250):
        fitted = gear * np.exp(log_weights)[:, None, :]
        fitted /= fitted.sum(axis=2, keepdims=True)
        residuals = (reference - fitted).reshape(len(counts), -1, 1)
        slopes = fitted[..., None] * (identity - fitted[:, :, None, :])
        slopes = slopes.reshape(len(counts), -1, len(identity))
        pull = counts.repeat(len(identity), axis=1)[..., None] / (np.abs(residuals) + smoothing)
        weighted = (slopes * pull).transpose(0, 2, 1)
        step = np.linalg.solve(weighted @ slopes + 1e-4 * identity, weighted @ residuals)
        log_weights += step[..., 0].clip(-0.5, 0.5)
    return np.asarray(np.exp(log_weights))

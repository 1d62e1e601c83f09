"""Abundance when capture depends on length, by conditional likelihood (Huggins 1989, 1991)."""

from dataclasses import dataclass
from math import sqrt

import numpy as np
from numpy.typing import ArrayLike, NDArray

from escapement.estimators.estimate import Estimate, NotEstimable, above_fish_seen

Floats = NDArray[np.float64]

# For each coefficient: the power of length, and whether it acts in the first and second event.
_INTERCEPTS = [(0, 1, 0), (0, 0, 1)]
MODELS = {
    "time_only": _INTERCEPTS,
    "common_slope": [*_INTERCEPTS, (1, 1, 1)],
    "event_slopes": [*_INTERCEPTS, (1, 1, 0), (1, 0, 1)],
    "event_quadratics": [*_INTERCEPTS, (1, 1, 0), (1, 0, 1), (2, 1, 0), (2, 0, 1)],
}


@dataclass(frozen=True)
class Huggins:
    """One model's fit. Its coefficients are for lengths in standard deviations from their mean."""

    model: str
    estimate: Estimate
    coefficients: Floats
    log_likelihood: float

    @property
    def aic(self) -> float:
        """Akaike's criterion: the lowest is the best."""
        return 2 * len(self.coefficients) - 2 * self.log_likelihood


def huggins(
    lengths: ArrayLike, first_only: ArrayLike, second_only: ArrayLike, both: ArrayLike, model: str
) -> Huggins:
    """Fit one of `MODELS` to the number of fish with each history at each length.

    The logit of each event's capture probability is a polynomial in length. With p the chance of
    being seen at all, N = sum 1 / p over the fish seen. Its variance is sum (1 - p) / p^2, plus
    that of the coefficients by the delta method. With no effect of length it is M C / R:

    >>> round(huggins([500, 700], [40, 40], [90, 90], [10, 10], "time_only").estimate.value)
    1000
    """
    if model not in MODELS:
        raise ValueError(f"model must be one of {', '.join(MODELS)}")
    counts = np.array([first_only, second_only, both], dtype=float)
    seen = counts.sum(axis=0)
    if counts.sum(axis=1).min() <= 0:
        raise NotEstimable("Each of the three capture histories needs measured fish.")
    centred = np.array(lengths, dtype=float)
    centred -= np.average(centred, weights=seen)
    z = centred / (sqrt(max(float(seen @ centred**2), 0) / max(seen.sum() - 1, 1)) or 1)
    powers, in_first, in_second = np.array(MODELS[model]).T
    first, second = z[:, None] ** powers * in_first, z[:, None] ** powers * in_second
    design = np.array([first, second, first + second])  # History, length, coefficient.

    beta = np.zeros(len(powers))
    beta[:2] = np.log(counts[2].sum() / counts[1::-1].sum(axis=1))
    for _ in range(60):
        log_shares = _log_shares(design @ beta)
        log_likelihood = float((counts * log_shares).sum())
        deviations = design - np.einsum("hl,hlk->lk", np.exp(log_shares), design)
        gradient = np.einsum("hl,hlk->k", counts, deviations)
        information = np.einsum("hl,hlk,hlj->kj", seen * np.exp(log_shares), deviations, deviations)
        if np.linalg.eigvalsh(information).min() < 1e-7:
            raise NotEstimable("The lengths cannot tell this model's coefficients apart.")
        step = np.linalg.solve(information, gradient)
        if np.abs(step).max() < 1e-7:
            break
        while (counts * _log_shares(design @ (beta + step))).sum() < log_likelihood - 1e-7:
            step /= 2
        beta += step
    else:
        raise NotEstimable("The fit did not converge.")

    log_odds_seen = np.logaddexp.reduce(design @ beta, axis=0)
    if log_odds_seen.min() < np.log(1e-6):
        raise NotEstimable("The capture probability at some lengths is on the boundary.")
    missed_per_fish = np.exp(-log_odds_seen)
    slope = np.einsum("l,hl,hlk->k", seen * missed_per_fish, np.exp(log_shares), design)
    variance = seen @ (missed_per_fish * (1 + missed_per_fish))
    variance += slope @ np.linalg.solve(information, slope)
    abundance = float(seen @ (1 + missed_per_fish))
    estimate = above_fish_seen(abundance, sqrt(max(variance, 0)), float(seen.sum()))
    return Huggins(model, estimate, beta, log_likelihood)


def _log_shares(logits: Floats) -> Floats:
    """The log of each history's chance, given that the fish was seen."""
    return np.asarray(logits - np.logaddexp.reduce(logits, axis=0))

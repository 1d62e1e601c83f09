"""Fish of a size that tags could not estimate, from their share of a spawning-ground sample."""

from math import log1p, sqrt

import numpy as np

from escapement.estimators.adjustments import scale
from escapement.estimators.estimate import Estimate, NotEstimable
from escapement.estimators.petersen import summarise_draws

# With fewer fish of either kind, a resampled share varies too little.
_FEW = 15


def by_proportion(
    base: Estimate,
    sampled: float,
    base_sampled: float,
    *,
    draws: int = 10_000,
    rng: np.random.Generator,
) -> Estimate:
    """N = N_base (1 / p - 1), with p the base's share of the sample (Jaecks et al. 2016, eq. 4-6).

    var(1 / p) = p^-4 p (1 - p) / (n - 1), and the product has Goodman's variance. The percentile
    interval draws p as binomial and the base as lognormal, and is cut off at the fish sampled.
    With few fish of either kind, p has Jeffreys' beta distribution.

    >>> small = by_proportion(Estimate(7412, 633), 38, 906, rng=np.random.default_rng(1))
    >>> round(small.value), round(small.se)
    (311, 58)
    """
    n = sampled + base_sampled
    if min(sampled, base_sampled) <= 0 or n <= 1 or base.value <= 0:
        raise NotEstimable("The spawning-ground sample lacks this size class or the others.")
    p = base_sampled / n
    fit = scale(Estimate(base.value, base.se), 1 / p - 1, p**-4 * p * (1 - p) / (n - 1))
    if base.se is None:
        return fit
    sigma = sqrt(log1p((base.se / base.value) ** 2))
    bases = base.value * rng.lognormal(-(sigma**2) / 2, sigma, draws)
    shares = np.maximum(rng.binomial(round(n), p, draws), 0.5) / round(n)
    if min(sampled, base_sampled) < _FEW:
        shares = rng.beta(base_sampled + 0.5, sampled + 0.5, draws)
    spread = summarise_draws(bases * (1 / shares - 1), fit.value, sampled)
    return Estimate(fit.value, fit.se, spread.ci_lower, spread.ci_upper)

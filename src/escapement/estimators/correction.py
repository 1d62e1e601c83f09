"""A sample's composition, corrected for the selectivity of the gear that took it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.selectivity import Array, jacobian


@dataclass(frozen=True)
class Correction:
    """A proportion for each group, and the two parts of its variance. Unknown is NaN."""

    proportions: Array
    sample_variance: Array
    fit_variance: Array


@dataclass(frozen=True)
class Strata:
    """Each tally's stratum, numbered from 0, and each stratum's estimated fish and variance."""

    index: ArrayLike
    sizes: ArrayLike
    variances: ArrayLike


def corrected_composition(
    n_fish: ArrayLike,
    groups: ArrayLike,
    weights: Callable[[Array], Array],
    parameters: ArrayLike,
    covariance: ArrayLike,
    strata: Strata | None = None,
) -> Correction:
    """Proportions with each fish weighted by w = 1 / s (Hamazaki 2018, equations 2 and 5).

    `n_fish` tallies like fish, `groups` numbers the group of each tally from 0, and `weights` gives
    each tally's w from the parameters. With y = 1 for a fish of the group, and sums over fish:

        p = sum(w y) / sum(w)
        sample variance = n / (n - 1) sum(w^2 (y - p)^2) / sum(w)^2
        fit variance = g' covariance g, where g is the gradient of p in the parameters

    With `strata`, such as size classes, each is corrected apart and weighted by its size, whose
    error is part of the sample variance.

    >>> run = corrected_composition([80, 20], [0, 1], lambda s: 1 / s, [1, 0.25], np.zeros((2, 2)))
    >>> run.proportions, (run.sample_variance**0.5).round(3)
    (array([0.5, 0.5]), array([0.063, 0.063]))
    """
    n, values = np.asarray(n_fish, dtype=float), np.asarray(parameters, dtype=float)
    index = np.asarray(groups, dtype=np.int64)
    strata = strata or Strata(np.zeros_like(index), [1], [0])
    stratum, sizes = np.asarray(strata.index, dtype=np.int64), np.asarray(strata.sizes, dtype=float)
    shares = sizes / sizes.sum()

    def by_cell(tallies: Array) -> Array:
        cells = np.zeros((len(sizes), index.max() + 1))
        np.add.at(cells, (stratum, index), tallies)
        return cells

    def within(at: Array) -> Array:
        expanded = by_cell(n * weights(at))
        return np.asarray(expanded / expanded.sum(axis=1, keepdims=True))

    with np.errstate(all="ignore"):
        w, p = weights(values), within(values)
        slopes = jacobian(lambda at: shares @ within(at), values, step=1e-7)
    if not np.isfinite(p).all():
        raise NotEstimable("The selectivity is zero or infinite for the fish in this sample.")
    squares = by_cell(n * (w / np.bincount(stratum, n * w)[stratum]) ** 2)
    spread = squares * (1 - p) ** 2 + (squares.sum(axis=1, keepdims=True) - squares) * p**2
    sampled = np.bincount(stratum, n)
    degrees = np.where(sampled > 1, sampled - 1, np.nan)
    from_sizes = np.asarray(strata.variances) @ (p - shares @ p) ** 2 / sizes.sum() ** 2
    fit_variance = np.einsum("gi,ij,gj->g", slopes, np.asarray(covariance, dtype=float), slopes)
    sample_variance = (shares**2 * sampled / degrees) @ spread + from_sizes
    return Correction(shares @ p, sample_variance, np.maximum(fit_variance, 0))

"""How well a set of gillnets samples a run (MacDonald and Labelle 2012, in Hamazaki 2018, B3)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from escapement.estimators.selectivity import Array, pearson

LENGTHS_MM = np.arange(5.0, 2000, 10)
_CELLS_IN_A_TEST_CLASS = 5


@dataclass(frozen=True)
class Representation:
    """How a sample's classes compare with the run's, over many seasons."""

    bias: float  # The largest difference between an expected proportion and the run's.
    mad: float  # The mean absolute deviation of the proportions.
    rejected: float | None  # The share of seasons in which a chi-square test at 5% differs.


def gillnet_selectivity(
    length_mm: ArrayLike,
    mesh_mm: float,
    tau: float,
    sigma: float,
    theta: float,
    lambda_: float,
    omega: float,
) -> Array:
    """The Pearson curve, held at omega or more for large fish, which tangle (Bromaghin 2005).

    >>> gillnet_selectivity([1900], 133.35, 1.92, 0.204, 0.622, -0.547, omega=0.1)
    array([0.1])
    """
    curve = pearson(length_mm, mesh_mm, tau, sigma, theta, lambda_)
    return np.where(np.asarray(length_mm) / (2 * mesh_mm) > tau, np.maximum(curve, omega), curve)


def normal_run(
    shares: Sequence[float], means_mm: Sequence[float], sds_mm: Sequence[float]
) -> Array:
    """A run's proportions, with a row for each age and a column for each of `LENGTHS_MM`.

    >>> normal_run([3, 1], [600, 800], [50, 50]).sum(axis=1).round(2)
    array([0.75, 0.25])
    """
    z = (LENGTHS_MM - np.array(means_mm)[:, None]) / np.maximum(sds_mm, 5)[:, None]
    density = np.exp(-(z**2) / 2)
    weights = np.array(shares) / sum(shares) / density.sum(axis=1)
    return np.asarray(density * weights[:, None])


def length_classes(proportions: Array) -> Array:
    """Proportions at `LENGTHS_MM`, summed into classes of 50 mm.

    >>> length_classes(np.ones(200))[:2]
    array([5., 5.])
    """
    return np.asarray(proportions.reshape(-1, _CELLS_IN_A_TEST_CLASS).sum(axis=1))


def representation(
    run: ArrayLike,
    catch: ArrayLike,
    sample_size: int,
    rng: np.random.Generator,
    n_seasons: int = 2000,
) -> Representation:
    """Draw samples from the expected `catch` by class, and compare each with the `run`.

    For the test, neighbouring classes are pooled until the run expects five fish in each.

    >>> result = representation([0.5, 0.5], [0.8, 0.2], 100, np.random.default_rng(1))
    >>> round(result.bias, 2), result.rejected
    (0.3, 1.0)
    """
    from scipy.special import chdtrc

    truth, caught = (np.asarray(p, dtype=float) / np.sum(p) for p in (run, catch))
    samples = rng.multinomial(sample_size, caught, n_seasons)
    mad = np.abs(samples / sample_size - truth)[:, truth >= 0.001].mean()
    starts, expected = [0], 0.0
    for index, fish in enumerate(truth * sample_size):
        expected += fish
        if expected >= 5 and truth[index + 1 :].sum() * sample_size >= 5:
            starts.append(index + 1)
            expected = 0
    null = np.add.reduceat(truth * sample_size, starts)
    statistic = ((np.add.reduceat(samples, starts, axis=1) - null) ** 2 / null).sum(axis=1)
    rejected = float(np.mean(chdtrc(len(null) - 1, statistic) < 0.05)) if len(null) > 1 else None
    return Representation(float(np.abs(caught - truth).max()), float(mad), rejected)
